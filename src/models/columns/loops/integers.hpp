// Loops over the integers of a column, which the compiler vectorises.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/format.hpp"

namespace huff::models::columns::portable {

inline void unfold_residuals(std::span<std::uint64_t> residuals, std::uint64_t offset, std::uint64_t factor) {
  if (factor == 1) {
    for (std::uint64_t& residual : residuals) residual = offset + unzigzag(residual);
  } else {
    for (std::uint64_t& residual : residuals) residual = offset + factor * unzigzag(residual);
  }
}

inline std::uint64_t distances_from_middle(std::span<const std::uint64_t> integers, std::uint16_t* distances) {
  const std::uint64_t middle = integers[integers.size() / 2];
  std::uint64_t all_bits = 0;
  for (std::size_t i = 0; i < integers.size(); ++i) {
    const std::uint64_t distance = zigzag(integers[i] - middle);
    all_bits |= distance;
    distances[i] = static_cast<std::uint16_t>(distance);
  }
  return all_bits;
}

}  // namespace huff::models::columns::portable
