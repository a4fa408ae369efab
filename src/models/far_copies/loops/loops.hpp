#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/dispatch.hpp"

namespace huff::models::far_copies {

/// The bytes are searched in rows of this size, and only the first marked place of each row counts.
constexpr std::size_t kRow = 32;

/// The hot loops of the search, for one instruction set. See kernels/dispatch.hpp.
struct AnchorLoops {
  static const AnchorLoops kScalar, kAvx2;

  /// A place is marked if the 16-bit hash of its four bytes is among the `marked` lowest. It reads three bytes more
  /// than the rows, may write an offset for each of them, and returns how many it has found.
  std::size_t (*find_marked)(const std::uint8_t* bytes, std::size_t rows, int marked, std::uint32_t* offsets);
};

inline const AnchorLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<AnchorLoops>(kernel); }

}  // namespace huff::models::far_copies
