// Parts of a file: any range of its contents, or all that is intact. huff.hpp includes this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "huff/loss.hpp"

namespace huff {

/// A compressed file that can be read at any offset.
struct RandomAccess {
  std::uint64_t size;

  /// Fills the front of the buffer, as pread does, and returns the count. It is not asked for bytes past `size`.
  std::function<std::size_t(std::uint64_t offset, std::span<std::byte> buffer)> read;
};

/// Reads all headers once, and then serves ranges of the contents, to any number of threads at once. Those call the
/// file's `read` side by side. Copies share the index, which takes about 50 bytes for each block.
class RangeReader {
 public:
  /// The memory must outlive the reader.
  explicit RangeReader(std::span<const std::byte> file);
  explicit RangeReader(RandomAccess file);

  /// Of the contents.
  [[nodiscard]] std::uint64_t size() const noexcept;

  /// Fills `output`, or its front where the contents end, and returns the count. It decodes and verifies each block
  /// that the range touches, and no other. After an exception, what `output` holds is unspecified.
  [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<std::byte> output) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// Gives `write` every intact block of a damaged file, with zeros for the rest, and returns where those are. The Error
/// is `foreign` if there is nothing of huff's in the file. Only a valid file has no loss. docs/usage.md states the
/// limits.
[[nodiscard]] std::vector<Loss> salvage(std::span<const std::byte> file,
                                        const std::function<void(std::span<const std::byte>)>& write);
[[nodiscard]] std::vector<Loss> salvage(const RandomAccess& file,
                                        const std::function<void(std::span<const std::byte>)>& write);

}  // namespace huff
