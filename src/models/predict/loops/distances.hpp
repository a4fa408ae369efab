// How much bytes differ from those some distance away, which gives away records and rows.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/vectors.hpp"
#include "models/predict/loops/loops.hpp"
#include "models/shared/numbers.hpp"

namespace huff::models::predict::portable {

using kernels::portable::Vectors;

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

}  // namespace huff::models::predict::portable
