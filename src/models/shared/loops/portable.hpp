// The table of the shared loops, for any instruction set.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/vectors.hpp"
#include "models/shared/loops/loops.hpp"
#include "models/shared/loops/running_sums.hpp"

namespace huff::models::shared::portable {

template <std::size_t kBytes>
[[gnu::always_inline]] inline std::uint32_t roughness(std::span<const std::uint8_t* const> places, std::size_t distance,
                                                      NumberLoops::WindowSums& sums) {
  using V = Vectors<std::uint8_t, kBytes>;
  using Pairs = Vectors<std::uint16_t, kBytes>;
  typename Pairs::Vector totals{};
  for (std::size_t i = 0; i < sums.size(); i += kBytes) {
    typename V::Vector bits{};
    for (const std::uint8_t* const place : places) {
      // This is `differing_bits`, where a comparison that holds is -1.
      const auto up = V::load(place + i + distance) - V::load(place + i);
      const auto less_one = V::with_sign((up < -up ? up : -up) - 1);
      const auto some = (less_one > -1) + (less_one > -1) + (less_one > 0) + (less_one > 2) + (less_one > 6) +
                        (less_one > 14) + (less_one > 30);
      bits -= V::from(some);
    }
    V::store(&sums[i], bits);
    totals += (Pairs::from(bits) & 0xFF) + (Pairs::from(bits) >> 8);
  }
  std::uint16_t total = 0;
  for (std::size_t lane = 0; lane < Pairs::kLanes; ++lane) total = static_cast<std::uint16_t>(total + totals[lane]);
  return total;
}

/// `Compiled<loop>::run` must be that loop, inlined into a function for the instruction set.
template <template <auto> class Compiled, std::size_t kBytes, class Sums>
constexpr NumberLoops number_loops() {
  return {
      Compiled<roughness<kBytes>>::run,
      {Compiled<accumulate<std::uint8_t, kBytes, Sums>>::run, Compiled<accumulate<std::uint16_t, kBytes, Sums>>::run,
       Compiled<accumulate<std::uint32_t, kBytes, Sums>>::run, Compiled<accumulate<std::uint64_t, kBytes, Sums>>::run}};
}

}  // namespace huff::models::shared::portable
