#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/vector.hpp"
#include "models/columns/loops/assemble.hpp"
#include "models/columns/loops/integers.hpp"
#include "models/columns/loops/parse.hpp"
#include "models/columns/loops/print.hpp"

namespace huff::models::columns {
namespace {

using kernels::avx2::load;
using kernels::avx2::load_half;

/// PlainTextSteps of scalar.cpp, a register at a time.
struct VectorTextSteps {
  /// Bytes in memory, since a register cannot pass through code that is compiled for no instruction set.
  struct Text {
    alignas(32) std::array<std::uint8_t, kLongestNumber> bytes;
  };

  struct Blanked {
    Text text;
    std::uint32_t digit_places;
  };

  HUFF_AVX2 static Blanked blank_digits(const std::uint8_t* value, std::uint32_t size) {
    const __m256i places = _mm256_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
                                            21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
    const __m256i bytes = load(value) & _mm256_cmpgt_epi8(_mm256_set1_epi8(static_cast<char>(size)), places);
    const __m256i from_zero = _mm256_sub_epi8(bytes, _mm256_set1_epi8('0'));
    const __m256i is_digit = _mm256_cmpeq_epi8(_mm256_min_epu8(from_zero, _mm256_set1_epi8(9)), from_zero);
    Blanked blanked;
    kernels::avx2::store(&blanked.text, _mm256_sub_epi8(bytes, from_zero & is_digit));
    blanked.digit_places = static_cast<std::uint32_t>(_mm256_movemask_epi8(is_digit));
    return blanked;
  }

  HUFF_AVX2 static std::uint64_t first_eight(const Text& text) { return load_le<std::uint64_t>(text.bytes.data()); }
  HUFF_AVX2 static bool is_equal(const Text& text, const std::uint8_t* other) {
    return _mm256_movemask_epi8(_mm256_cmpeq_epi8(load(&text), load(other))) == -1;
  }

  /// Neighbours join into numbers of 2, 4 and 8 digits.
  HUFF_AVX2 static std::uint64_t gather_digits(const std::uint8_t* value, const std::array<Shuffle, 2>& gather) {
    const __m128i digits = (_mm_shuffle_epi8(load_half(value), load_half(gather.data())) |
                            _mm_shuffle_epi8(load_half(value + 16), load_half(&gather[1]))) &
                           _mm_set1_epi8(0xF);
    const __m128i twos = _mm_maddubs_epi16(digits, _mm_set1_epi16(10 | 1 << 8));
    const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(100 | 1 << 16));
    const __m128i eights = _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(10'000 | 1 << 16));
    const auto both = static_cast<std::uint64_t>(_mm_cvtsi128_si64(eights));
    return (both & 0xFFFF'FFFF) * kPowersOfTen[8] + (both >> 32);
  }

  HUFF_AVX2 static std::uint32_t nonzero_digits(const std::uint8_t* digits) {
    return static_cast<std::uint32_t>(_mm_movemask_epi8(_mm_cmpgt_epi8(load_half(digits), _mm_set1_epi8('0'))));
  }

  HUFF_AVX2 static void place_digits(const std::uint8_t* digits, const std::uint8_t* shuffle,
                                     const std::uint8_t* background, std::uint8_t* out) {
    kernels::avx2::store_half(out, _mm_shuffle_epi8(load_half(digits), load_half(shuffle)) | load_half(background));
  }

  HUFF_AVX2 static void copy_32(const std::uint8_t* from, std::uint8_t* to) { kernels::avx2::store(to, load(from)); }
};

/// A shuffle gives zero for a byte whose top bit is set, so each half of the class answers only for its own bytes.
HUFF_AVX2 inline std::uint64_t bytes_in_class(__m256i bytes, __m256i low_rows, __m256i high_rows) {
  const __m256i rows =
      _mm256_shuffle_epi8(low_rows, bytes) | _mm256_shuffle_epi8(high_rows, bytes ^ _mm256_set1_epi8(-128));
  const __m256i powers_of_two = _mm256_set1_epi64x(static_cast<std::int64_t>(0x8040'2010'0804'0201));
  const __m256i bit = _mm256_shuffle_epi8(powers_of_two, _mm256_srli_epi16(bytes, 4) & _mm256_set1_epi8(7));
  return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(rows & bit, bit)));
}

HUFF_AVX2 void find_bytes_in_vectors(const std::uint8_t* text, const ByteClass& wanted, std::span<std::uint64_t> bits) {
  const __m256i low_rows = _mm256_broadcastsi128_si256(load_half(wanted.rows.data()));
  const __m256i high_rows = _mm256_broadcastsi128_si256(load_half(&wanted.rows[16]));
  for (std::uint64_t& word : bits) {
    word = bytes_in_class(load(text), low_rows, high_rows) | bytes_in_class(load(text + 32), low_rows, high_rows) << 32;
    text += 64;
  }
}

}  // namespace

constexpr ScanLoops ScanLoops::kAvx2{find_bytes_in_vectors, kernels::avx2::Compiled<portable::list_bits>::run};

constexpr TextLoops TextLoops::kAvx2{
    kernels::avx2::Compiled<portable::parse_numbers<VectorTextSteps>>::run,
    kernels::avx2::Compiled<portable::unfold_residuals>::run,
    kernels::avx2::Compiled<portable::distances_from_middle>::run,
    kernels::avx2::Compiled<portable::print_numbers<VectorTextSteps>>::run,
    kernels::avx2::Compiled<portable::assemble<VectorTextSteps>>::run,
};

}  // namespace huff::models::columns
