// What compress(), HuffCompressor and FileCompressor share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "huff/huff.hpp"

namespace huff::python {

/// What follows the input. The numbers are those of PEP 784.
enum class Mode : std::uint8_t { more = 0, flush_block = 1, flush_frame = 2 };

/// Gives the compressor input, and needs no GIL. If the input `may_change` meanwhile, each byte is read only once, so
/// the output is valid and holds some mixture of old and new bytes.
void feed(Compressor& compressor, std::span<const std::byte> input, bool may_change, Mode mode, const Writer& write);

/// Keeps the library's first warning until the output is safe, since Python's filters can turn it into an exception.
class PendingWarning {
 public:
  PendingWarning() = default;
  PendingWarning(const PendingWarning&) = delete;
  PendingWarning& operator=(const PendingWarning&) = delete;

  /// The same options, with their warnings coming here.
  [[nodiscard]] CompressOptions attach_to(CompressOptions options) const {
    options.on_warning = &keep_;
    return options;
  }

  /// Issues it as a RuntimeWarning, if there is one. This needs the GIL, and throws if the warning is an error.
  void issue(int stack_level);

 private:
  std::optional<std::string> message_;
  WarningHandler keep_ = [this](std::string_view message) {
    if (!message_) message_ = message;
  };
};

}  // namespace huff::python
