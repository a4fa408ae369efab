#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace huff::models {

struct Ratios {
  std::uint64_t divisor;
  std::int64_t misses;  ///< How many values are not a ratio with that divisor.
};

/// Whether these bits, as floats of 4 or 8 bytes, are mostly integers over one divisor: decimals, or samples scaled to
/// the range of 1. If so it replaces them by those integers, and each miss by the one before.
std::optional<Ratios> find_ratios(std::span<std::int64_t> values, std::size_t width);

}  // namespace huff::models
