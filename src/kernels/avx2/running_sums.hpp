#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/vector.hpp"
#include "kernels/portable/planes.hpp"

namespace huff::kernels::avx2 {

/// portable::PlainSums, 16 bytes at a time. The AVX-512 kernel uses it too: the time goes into passing on the carry.
struct VectorSums {
  template <class T>
  HUFF_AVX2 static void accumulate(std::span<T> values, std::size_t distance) {
    constexpr std::size_t kStep = sizeof(__m128i) / sizeof(T);
    std::size_t i = distance;
    if (distance <= kStep && values.size() >= kStep) {
      const std::size_t stride = distance * sizeof(T);
      alignas(16) std::array<std::uint8_t, sizeof(__m128i)> last_in_channel;
      for (std::size_t byte = 0, place = 0; byte < last_in_channel.size();
           ++byte, place = place + 1 == stride ? 0 : place + 1) {
        last_in_channel[byte] = static_cast<std::uint8_t>(last_in_channel.size() - stride + place);
      }
      const __m128i carrier = load_half(last_in_channel.data());
      __m128i sums{};
      for (i = 0; i + kStep <= values.size(); i += kStep) {
        sums = add<T>(sums_within<T>(load_half(&values[i]), stride), _mm_shuffle_epi8(sums, carrier));
        store_half(&values[i], sums);
      }
    }
    for (; i < values.size(); ++i) values[i] = static_cast<T>(values[i] + values[i - distance]);
  }

 private:
  template <class T>
  HUFF_AVX2 static __m128i add(__m128i a, __m128i b) {
    if constexpr (sizeof(T) == 1) return _mm_add_epi8(a, b);
    if constexpr (sizeof(T) == 2) return _mm_add_epi16(a, b);
    if constexpr (sizeof(T) == 4) return _mm_add_epi32(a, b);
    return _mm_add_epi64(a, b);
  }

  /// Hillis and Steele's scan. A shift past the vector has only negative indices, and so adds zeros.
  template <class T>
  HUFF_AVX2 static __m128i sums_within(__m128i values, std::size_t stride) {
    const __m128i in_place = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
#pragma GCC unroll 4
    for (std::size_t reach = 1; reach < sizeof values / sizeof(T); reach *= 2) {
      const auto shift = static_cast<char>(std::min(reach * stride, sizeof values));
      values = add<T>(values, _mm_shuffle_epi8(values, _mm_sub_epi8(in_place, _mm_set1_epi8(shift))));
    }
    return values;
  }
};

}  // namespace huff::kernels::avx2
