#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>

#include "coder/workspace.hpp"
#include "models/shared/bits.hpp"
#include "platform/scale.hpp"

namespace huff::models {

/// Where window `index` of a sample starts, if each `stride` holds one window of `width`. A window's place within its
/// stride follows no regular pattern, since even steps could fall in with rows or records.
constexpr std::size_t window_start(std::size_t index, std::size_t stride, std::size_t width = 0) {
  const std::uint64_t fraction = (index + 1) * std::uint64_t{0x9E37'79B9} % (std::uint64_t{1} << 32);
  return index * stride + static_cast<std::size_t>(fraction * (stride - width) >> 32);
}

/// Windows from all over a block, joined. A byte keeps its position modulo every element width.
class Sample {
 public:
  /// A multiple of the width of every number, and of the size of every vector.
  static constexpr std::size_t kWindow = 192;

  static constexpr std::size_t kUsualWindows = huff::scaled(36, 8);

  /// A block too small to be worth sampling is its own sample.
  Sample(Bytes block, Arena& arena, std::size_t windows = kUsualWindows);

  [[nodiscard]] Bytes block() const { return block_; }
  [[nodiscard]] Bytes bytes() const { return has_seams() ? Bytes(copy_) : block_; }
  [[nodiscard]] bool has_seams() const { return !copy_.empty(); }

  /// Where a window starts in the block.
  [[nodiscard]] std::size_t start_of(std::size_t window) const;

  /// From so many in the sample to so many in the block.
  [[nodiscard]] std::int64_t scaled(std::int64_t count) const {
    return count * std::ssize(block_) / std::ssize(bytes());
  }

 private:
  Bytes block_;
  std::size_t stride_;
  ArenaVector<std::uint8_t> copy_;
};

/// The entropy of these counts, with at least a bit for each symbol.
inline Bits estimated_bits(const kernels::Kernel& kernel, const kernels::Histogram& counts) {
  return {static_cast<std::int64_t>(kernel.estimate_bits(counts))};
}

/// What a stream of `total` symbols will take, table included, judging by the counts in a sample of it.
/// With `may_group`, a symbol that fills most of it can cost less than a bit.
Bits stream_bits(const Workspace& work, const kernels::Histogram& counts, std::size_t total, bool may_group);

}  // namespace huff::models
