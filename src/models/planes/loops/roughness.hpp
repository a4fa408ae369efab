#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "models/planes/layout.hpp"

namespace huff::models::planes::portable {

/// Sums over at most 36 rows of kColumns bytes. `bytes` must go on for `distance` past the last whole row.
[[gnu::always_inline]] inline ColumnSums roughness(Bytes bytes, std::size_t distance) {
  constexpr std::size_t kMaxRows = 255 / 7;
  std::array<std::uint8_t, kColumns> sums{};
  for (std::size_t row = 0; row < std::min(kMaxRows, (bytes.size() - distance) / kColumns); ++row) {
    const std::uint8_t* here = &bytes[row * kColumns];
    for (std::size_t column = 0; column < kColumns; ++column) {
      sums[column] = static_cast<std::uint8_t>(sums[column] + differing_bits(here[column], here[column + distance]));
    }
  }
  ColumnSums wide;
  std::ranges::copy(sums, wide.begin());
  return wide;
}

}  // namespace huff::models::planes::portable
