// How much bytes differ from those some distance away, which gives away records and rows.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/column_loops.hpp"
#include "kernels/plane_layout.hpp"
#include "kernels/portable/vectors.hpp"

namespace huff::kernels::portable {

/// About the bits of their difference, sign included; at most 7.
[[gnu::always_inline]] inline std::uint8_t differing_bits(std::uint8_t a, std::uint8_t b) {
  const auto up = static_cast<std::uint8_t>(b - a);
  const std::uint8_t size = std::min(up, static_cast<std::uint8_t>(-up));
  return static_cast<std::uint8_t>(2 * (size > 0) + (size > 1) + (size > 3) + (size > 7) + (size > 15) + (size > 31));
}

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

/// The sum of `differing_bits`.
template <std::size_t kBytes>
[[gnu::always_inline]] inline std::uint32_t distance_in_bits(std::span<const std::uint8_t* const> places,
                                                             std::size_t distance) {
  using V = Vectors<std::uint8_t, kBytes>;
  using Pairs = Vectors<std::uint16_t, kBytes>;
  typename Pairs::Vector totals{};
  for (const std::uint8_t* const here : places) {
    typename V::Signed sums{};
    for (std::size_t i = 0; i < PredictionLoops::kStretch; i += kBytes) {
      const auto up = V::load(here + i + distance) - V::load(here + i);
      const auto less_one = V::with_sign((up < -up ? up : -up) - 1);
      sums -= (less_one > -1) + (less_one > -1) + (less_one > 0) + (less_one > 2) + (less_one > 6) + (less_one > 14) +
              (less_one > 30);
    }
    totals += (Pairs::from(sums) & 0xFF) + (Pairs::from(sums) >> 8);
  }
  std::uint16_t total = 0;
  for (std::size_t lane = 0; lane < Pairs::kLanes; ++lane) total = static_cast<std::uint16_t>(total + totals[lane]);
  return total;
}

[[gnu::always_inline]] inline void add_differences(std::uint8_t here, const std::uint8_t* __restrict others,
                                                   std::uint8_t cap, std::span<std::uint16_t> sums) {
  std::uint16_t* __restrict const to = sums.data();
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const auto up = static_cast<std::uint8_t>(others[i] - here);
    to[i] = static_cast<std::uint16_t>(to[i] + std::min(std::min(up, static_cast<std::uint8_t>(-up)), cap));
  }
}

}  // namespace huff::kernels::portable
