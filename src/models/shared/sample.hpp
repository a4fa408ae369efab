#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/kernel.hpp"

namespace huff::models {

/// An estimated size, of a whole block or stream. All estimates are in integers, so every machine chooses alike.
using Bits = std::int64_t;

/// Windows from all over a block, joined. A byte keeps its position modulo every element width.
class Sample {
 public:
  /// A multiple of the width of every number, and of the size of every vector.
  static constexpr std::size_t kWindow = 192;

  /// A block too small to be worth sampling is its own sample.
  explicit Sample(Bytes block, std::size_t windows = 36);

  [[nodiscard]] Bytes block() const { return block_; }
  [[nodiscard]] Bytes bytes() const { return has_seams() ? Bytes(copy_) : block_; }
  [[nodiscard]] bool has_seams() const { return !copy_.empty(); }

  /// Where a window starts in the block.
  [[nodiscard]] std::size_t start_of(std::size_t window) const;

  /// From so many in the sample to so many in the block.
  [[nodiscard]] Bits scaled(Bits count) const { return count * std::ssize(block_) / std::ssize(bytes()); }

 private:
  Bytes block_;
  std::size_t stride_;
  std::vector<std::uint8_t> copy_;
};

/// A number below `limit` that depends on `index` in no regular way. Even steps could fall in with rows or records.
constexpr std::size_t scatter(std::size_t index, std::size_t limit) {
  return static_cast<std::size_t>(((index + 1) * 0x9E37'79B9 % (std::uint64_t{1} << 32)) * limit >> 32);
}

/// What a stream of `total` symbols will take, table included, judging by the counts in a sample of it.
/// With `may_group`, a symbol that fills most of it can cost less than a bit.
Bits stream_bits(const kernels::Kernel& kernel, const kernels::Histogram& counts, Bits total, bool may_group);

}  // namespace huff::models
