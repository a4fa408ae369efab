#pragma once

#include <cstddef>

namespace huff::coder {

struct StockCode;

/// How a byte stream trades its size against time.
struct StreamStyle {
  /// The code may change after every so many symbols, in units of kSegmentUnit.
  std::size_t segment_step = 32;

  /// Whether a stream of few bits too gets enough lanes for the vector kernels, at up to 6% of its size.
  bool has_many_lanes = false;

  /// What coding must save, in thousandths, or the stream stays raw.
  std::size_t least_saving = 0;

  /// Whether the code may be made from a sample. That is quicker where a few neighbouring symbols fill the stream.
  bool trusts_samples = false;

  /// What a short stream may use in place of a table.
  const StockCode* stock = nullptr;

  [[nodiscard]] constexpr std::size_t size_to_beat(std::size_t raw) const { return raw - raw / 1000 * least_saving; }
};

}  // namespace huff::coder
