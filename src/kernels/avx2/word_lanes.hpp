// Streams of many lanes are coded in 16-bit elements. AVX2 cannot shift those each by its own count, so it multiplies.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/avx2/vector.hpp"

namespace huff::kernels::avx2 {

/// A group has as many lanes as a register has bytes.
constexpr std::size_t kLanesPerGroup = 32;

/// A word for each lane of a group, where unpacking puts it: lanes 0 to 7 and 16 to 23 are in the first register.
struct GroupWords {
  __m256i first;
  __m256i second;

  HUFF_AVX2 static GroupWords of_bytes(__m256i low, __m256i high) {
    return {_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)};
  }

  /// 2^n, for each n from 0 to 15.
  HUFF_AVX2 static GroupWords powers(__m256i exponents) {
    constexpr auto kBits = static_cast<std::int64_t>(0x8040'2010'0804'0201);
    return of_bytes(_mm256_shuffle_epi8(_mm256_setr_epi64x(kBits, 0, kBits, 0), exponents),
                    _mm256_shuffle_epi8(_mm256_setr_epi64x(0, kBits, 0, kBits), exponents));
  }

  /// The low halves of what `vector_at(lane)` gives for each eight lanes.
  template <class VectorAt>
  HUFF_AVX2 static GroupWords narrowed(VectorAt vector_at) {
    const __m256i earlier = narrow_to_words(vector_at(0), vector_at(8));
    const __m256i later = narrow_to_words(vector_at(16), vector_at(24));
    return {_mm256_permute2x128_si256(earlier, later, 0x20), _mm256_permute2x128_si256(earlier, later, 0x31)};
  }

  /// Eight of them, from this lane on, as 32 bits each.
  [[nodiscard]] HUFF_AVX2 __m256i widened(std::size_t lane) const {
    const __m256i both = lane % 16 == 0 ? first : second;
    return _mm256_cvtepu16_epi32(lane < 16 ? _mm256_castsi256_si128(both) : _mm256_extracti128_si256(both, 1));
  }

  /// Each must be below 256.
  [[nodiscard]] HUFF_AVX2 __m256i as_bytes() const { return _mm256_packus_epi16(first, second); }

  HUFF_AVX2 GroupWords operator|(const GroupWords& other) const { return {first | other.first, second | other.second}; }
};

/// The two halves of each product: what a shift to the left keeps, and what it pushes out.
HUFF_AVX2 inline GroupWords low_product(const GroupWords& a, const GroupWords& b) {
  return {_mm256_mullo_epi16(a.first, b.first), _mm256_mullo_epi16(a.second, b.second)};
}
HUFF_AVX2 inline GroupWords high_product(const GroupWords& a, const GroupWords& b) {
  return {_mm256_mulhi_epu16(a.first, b.first), _mm256_mulhi_epu16(a.second, b.second)};
}

HUFF_AVX2 inline GroupWords where(const GroupWords& mask, const GroupWords& then, const GroupWords& otherwise) {
  return {_mm256_blendv_epi8(otherwise.first, then.first, mask.first),
          _mm256_blendv_epi8(otherwise.second, then.second, mask.second)};
}

HUFF_AVX2 inline __m256i load_halves(const void* low, const void* high) {
  return _mm256_set_m128i(load_half(high), load_half(low));
}

HUFF_AVX2 std::size_t encode_in_groups(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes,
                                       MutableBytes room);
HUFF_AVX2 Decoded decode_in_groups(Bytes words, const ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);

}  // namespace huff::kernels::avx2
