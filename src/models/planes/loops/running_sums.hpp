#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/vectors.hpp"

namespace huff::models::planes::portable {

using kernels::portable::Vectors;

/// PlainSums, 16 bytes at a time; wider vectors would not help, since the time goes into passing on the carry.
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

}  // namespace huff::models::planes::portable
