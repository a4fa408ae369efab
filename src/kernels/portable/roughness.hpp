#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/plane_layout.hpp"

namespace huff::kernels::portable {

/// Sums over at most 36 rows of kColumns bytes. `bytes` must go on for `distance` past the last whole row.
[[gnu::always_inline]] inline ColumnSums roughness(Bytes bytes, std::size_t distance) {
  constexpr std::size_t kMaxRows = 255 / 7;
  std::array<std::uint8_t, kColumns> sums{};
  for (std::size_t row = 0; row < std::min(kMaxRows, (bytes.size() - distance) / kColumns); ++row) {
    const std::uint8_t* here = &bytes[row * kColumns];
    for (std::size_t column = 0; column < kColumns; ++column) {
      const auto up = static_cast<std::uint8_t>(here[column + distance] - here[column]);
      const std::uint8_t size = std::min(up, static_cast<std::uint8_t>(-up));
      const int digits = (size > 0) + (size > 1) + (size > 3) + (size > 7) + (size > 15) + (size > 31);
      sums[column] = static_cast<std::uint8_t>(sums[column] + digits + (size > 0));  // The last term is for the sign.
    }
  }
  ColumnSums wide;
  std::ranges::copy(sums, wide.begin());
  return wide;
}

}  // namespace huff::kernels::portable
