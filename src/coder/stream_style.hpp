#pragma once

#include <cstddef>

namespace huff::coder {

/// How a byte stream trades its size against time. A decoder need not know.
struct StreamStyle {
  /// The code may change after every so many symbols, in units of kSegmentUnit.
  std::size_t stretch = 32;

  /// Whether a short stream too gets enough lanes for the vector kernels, at up to 2% of its size.
  bool has_many_lanes = false;

  /// What coding must save, in thousandths, or the stream stays raw.
  std::size_t least_saving = 0;
};

}  // namespace huff::coder
