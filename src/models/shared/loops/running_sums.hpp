// Running sums, the inverse of differences. A compiler cannot vectorise them, so each kernel picks a version here.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/vectors.hpp"

namespace huff::models::shared::portable {

using kernels::portable::Vectors;

/// For a distance of 1, the shuffles are constants, and every instruction set has them. This is Hillis and Steele's
/// scan within each vector.
template <class T, std::size_t kBytes>
[[gnu::always_inline]] inline void accumulate_neighbours(std::span<T> values) {
  using V = Vectors<T, kBytes>;
  typename V::Vector carry{};
  std::size_t i = 0;
  for (; i + V::kLanes <= values.size(); i += V::kLanes) {
    auto sums = V::load(&values[i]);
    sums += V::template moved_up<1>(sums);
    if constexpr (V::kLanes > 2) sums += V::template moved_up<2>(sums);
    if constexpr (V::kLanes > 4) sums += V::template moved_up<4>(sums);
    if constexpr (V::kLanes > 8) sums += V::template moved_up<8>(sums);
    if constexpr (V::kLanes > 16) sums += V::template moved_up<16>(sums);
    V::store(&values[i], sums + carry);
    carry += V::last_everywhere(sums);
  }
  for (T sum = carry[0]; i < values.size(); ++i) values[i] = sum = static_cast<T>(sum + values[i]);
}

/// For any distance.
struct PlainSums {
  template <class T>
  static void accumulate(std::span<T> values, std::size_t distance) {
    for (std::size_t channel = 0; channel < distance; ++channel) {
      T sum = 0;
      for (std::size_t i = channel; i < values.size(); i += distance) values[i] = sum = static_cast<T>(sum + values[i]);
    }
  }
};

/// The same, 16 bytes at a time; wider vectors would not help, since the time goes into passing on the carry.
/// `Shuffle::bytes(from, indices)` picks bytes, and gives zero for a negative index.
template <class Shuffle>
struct ShuffledSums {
  template <class T>
  [[gnu::always_inline]] static void accumulate(std::span<T> values, std::size_t distance) {
    using V = Vectors<T, 16>;
    using B = Vectors<std::uint8_t, 16>;
    std::size_t i = distance;
    if (distance <= V::kLanes && values.size() >= V::kLanes) {
      const std::size_t stride = distance * sizeof(T);
      B::Vector last_in_channel{};
      for (std::size_t byte = 0, place = 0; byte < B::kLanes; ++byte, place = place + 1 == stride ? 0 : place + 1) {
        last_in_channel[byte] = static_cast<std::uint8_t>(B::kLanes - stride + place);
      }
      typename V::Vector sums{};
      for (i = 0; i + V::kLanes <= values.size(); i += V::kLanes) {
        // Hillis and Steele's scan. A shift past the vector has only negative indices, and so adds zeros.
        typename V::Vector within = V::load(&values[i]);
#pragma GCC unroll 4
        for (std::size_t reach = 1; reach < V::kLanes; reach *= 2) {
          const auto shift = static_cast<std::uint8_t>(std::min(reach * stride, B::kLanes));
          within += V::from(Shuffle::bytes(B::from(within), B::lane_numbers() - shift));
        }
        sums = within + V::from(Shuffle::bytes(B::from(sums), last_in_channel));
        V::store(&values[i], sums);
      }
    }
    for (; i < values.size(); ++i) values[i] = static_cast<T>(values[i] + values[i - distance]);
  }
};

template <class T, std::size_t kBytes, class Sums>
[[gnu::always_inline]] inline void accumulate(std::span<T> values, std::size_t distance) {
  distance == 1 ? accumulate_neighbours<T, kBytes>(values) : Sums::accumulate(values, distance);
}

}  // namespace huff::models::shared::portable
