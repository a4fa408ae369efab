#pragma once

#include <cstdint>
#include <optional>

#include "kernels/kernel.hpp"

namespace huff::coder {

struct RoughCount {
  kernels::Histogram counts;  ///< Only those of absent symbols are zero.
  std::uint64_t noise;        ///< About the bits that a code for these counts seems to save, but does not.
};

/// The common symbols of numbers lie side by side, and a sample shows them all. Only the runs that stray from that
/// range need a closer look. Returns nothing for symbols that are too few or too scattered for this.
std::optional<RoughCount> count_roughly(const kernels::Kernel& kernel, Bytes symbols);

}  // namespace huff::coder
