#pragma once

#include <immintrin.h>

#include <cstddef>

#include "kernels/avx2/avx2.hpp"

namespace huff::kernels::avx2 {

constexpr std::size_t kLanesPerVector = 8;

HUFF_AVX2 inline __m256i load(const void* from) { return _mm256_loadu_si256(static_cast<const __m256i*>(from)); }
HUFF_AVX2 inline __m128i load_half(const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); }
HUFF_AVX2 inline void store(void* to, __m256i vector) { _mm256_storeu_si256(static_cast<__m256i*>(to), vector); }
HUFF_AVX2 inline void store_half(void* to, __m128i vector) { _mm_storeu_si128(static_cast<__m128i*>(to), vector); }
HUFF_AVX2 inline __m256i splat(int value) { return _mm256_set1_epi32(value); }

/// One bit for each lane: its sign.
HUFF_AVX2 inline unsigned signs(__m256i lanes) {
  return static_cast<unsigned>(_mm256_movemask_ps(_mm256_castsi256_ps(lanes)));
}

/// The low halves of two vectors of lanes, in order.
HUFF_AVX2 inline __m256i narrow_to_words(__m256i first, __m256i second) {
  const __m256i low = splat(0xFFFF);
  return _mm256_permute4x64_epi64(_mm256_packus_epi32(first & low, second & low), 0b11'01'10'00);
}

/// The 32 bits that start at `entry`, in every lane.
HUFF_AVX2 inline __m256i broadcast(const void* entry) { return _mm256_broadcastd_epi32(_mm_loadu_si32(entry)); }

/// For each of eight indices, the 32 bits that start at that entry of `table`. A broadcast is a plain load and a blend
/// runs on any port, so this beats both the gather instruction and look-ups stored one by one.
template <class Entry, class Index>
HUFF_AVX2 inline __m256i gather(const Entry* table, const Index* at) {
  const __m256i a = _mm256_blend_epi32(broadcast(table + at[0]), broadcast(table + at[1]), 0b0000'0010);
  const __m256i b = _mm256_blend_epi32(broadcast(table + at[2]), broadcast(table + at[3]), 0b0000'1000);
  const __m256i c = _mm256_blend_epi32(broadcast(table + at[4]), broadcast(table + at[5]), 0b0010'0000);
  const __m256i d = _mm256_blend_epi32(broadcast(table + at[6]), broadcast(table + at[7]), 0b1000'0000);
  return _mm256_blend_epi32(_mm256_blend_epi32(a, b, 0b0000'1100), _mm256_blend_epi32(c, d, 0b1100'0000), 0b1111'0000);
}

}  // namespace huff::kernels::avx2
