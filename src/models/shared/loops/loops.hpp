#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>

#include "kernels/dispatch.hpp"

namespace huff::models::shared {

/// The hot loops that the models for numbers share, for one instruction set. See kernels/dispatch.hpp.
struct NumberLoops {
  static const NumberLoops kScalar, kAvx2, kNeon;

  static constexpr std::size_t kWindow = 128;           ///< In bytes.
  static constexpr std::size_t kMostWindows = 255 / 7;  ///< Each adds up to 7 to a sum of one byte.
  using WindowSums = std::array<std::uint8_t, kWindow>;

  template <class T>
  using Accumulate = void (*)(std::span<T> values, std::size_t distance);

  /// For each position in a window, sums the `differing_bits` of its byte and the one `distance` further on, over the
  /// windows that start at these places. Returns the total of those sums.
  std::uint32_t (*roughness)(std::span<const std::uint8_t* const> places, std::size_t distance, WindowSums& sums);

  std::tuple<Accumulate<std::uint8_t>, Accumulate<std::uint16_t>, Accumulate<std::uint32_t>, Accumulate<std::uint64_t>>
      running_sums;

  /// The inverse of differences: adds to each value, from number `distance` on, the finished one that far before it.
  template <class T>
  void accumulate(std::span<T> values, std::size_t distance) const {
    std::get<Accumulate<T>>(running_sums)(values, distance);
  }
};

inline const NumberLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<NumberLoops>(kernel); }

}  // namespace huff::models::shared
