#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "cli/system/descriptor.hpp"
#include "container/io.hpp"

namespace huff::cli {

/// Keeps bytes to be read later: a few MiB in memory, and more in a nameless file in the folder for temporary ones.
class Spool final : public Sink, public Source {
 public:
  /// With `may_stay_in_memory`, it is no error if that file cannot be created.
  explicit Spool(bool may_stay_in_memory = false) : may_stay_in_memory_(may_stay_in_memory) {}

  void write(Bytes bytes) override;
  void write_text(std::string_view text) { write({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()}); }

  /// The source itself, or else this with a copy of all of it.
  Source& unless_random_access(Source& source);

  /// To stdout.
  void print();

  std::size_t read(std::uint64_t offset, MutableBytes buffer) override;
  [[nodiscard]] std::uint64_t random_access_size() const override { return in_file_ + latest_.size(); }

 private:
  void spill();

  bool may_stay_in_memory_;
  std::size_t most_in_memory_ = std::size_t{4} << 20;
  std::optional<Descriptor> file_;
  std::uint64_t in_file_ = 0;
  std::vector<std::uint8_t> latest_;
};

}  // namespace huff::cli
