#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/avx2/vector.hpp"
#include "kernels/portable/shuffles.hpp"
#include "models/lz/loops/portable.hpp"

namespace huff::models::lz::avx2 {

using namespace kernels::avx2;

/// portable::PlainSteps, a register at a time.
class SequenceSteps {
 public:
  HUFF_AVX2 static std::uint32_t equal_bytes(const std::uint8_t* here, const std::uint8_t* there) {
    return bits_of(_mm256_cmpeq_epi8(load(here), load(there)));
  }

  template <portable::Rule kRule>
  HUFF_AVX2 static void collect(Bytes keys, const std::uint8_t* values, std::uint8_t*& stream) {
    std::uint8_t* next = stream;
    for (; keys.size() >= 32; keys = keys.subspan(32)) {
      const std::uint32_t wanted = bits_of(where<kRule>(keys));
      for (int shift = 0; shift < 32; shift += 8, values += 8) {
        const std::uint32_t eight = wanted >> shift & 0xFF;
        _mm_storeu_si64(
            next, _mm_shuffle_epi8(_mm_loadu_si64(values), _mm_loadu_si64(&kernels::portable::kBytesToFront[eight])));
        next += std::popcount(eight);
      }
    }
    stream = next;
    portable::PlainSteps::collect<kRule>(keys, values, stream);
  }

  template <portable::Rule kRule>
  HUFF_AVX2 static void deal(Bytes keys, std::uint8_t* values, const std::uint8_t*& stream) {
    const std::uint8_t* next = stream;
    for (; keys.size() >= 32; keys = keys.subspan(32), values += 32) {
      const __m256i wanted = where<kRule>(keys);
      const std::uint32_t bits = bits_of(wanted);
      // A wanted byte is -1, so the running sum in each half is the complement of its index in the stream.
      __m256i sums = _mm256_add_epi8(wanted, _mm256_slli_si256(wanted, 1));
      sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 2));
      sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 4));
      sums = _mm256_add_epi8(sums, _mm256_slli_si256(sums, 8));
      const __m256i bytes = _mm256_set_m128i(load_half(next + std::popcount(bits & 0xFFFF)), load_half(next));
      store(values, _mm256_shuffle_epi8(bytes, ~(sums & wanted)));
      next += std::popcount(bits);
    }
    stream = next;
    portable::PlainSteps::deal<kRule>(keys, values, stream);
  }

  // A repeat becomes a pointer to a lane: with the sign bit for this register, or the bit below for the one before.
  // Three rounds of following pointers reach the end of any chain within a register.
  HUFF_AVX2 static void resolve(std::uint32_t* offsets, std::size_t count) {
    static_assert(kRecent == kLanesPerVector);
    __m256i before = load(offsets - kRecent);
    for (; count >= kLanesPerVector; count -= kLanesPerVector, offsets += kLanesPerVector) {
      __m256i lanes = load(offsets);
      const __m256i pointers = _mm256_add_epi32(lanes, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)) ^ splat(INT32_MIN);
      lanes = where_negative(lanes, pointers, lanes);
      for (int round = 0; round < 3; ++round) {
        lanes = where_negative(lanes, _mm256_permutevar8x32_epi32(lanes, lanes), lanes);
      }
      before = where_negative(_mm256_add_epi32(lanes, lanes), _mm256_permutevar8x32_epi32(before, lanes), lanes);
      store(offsets, before);
    }
    portable::PlainSteps::resolve(offsets, count);
  }

 private:
  HUFF_AVX2 static std::uint32_t bits_of(__m256i bytes) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(bytes));
  }
  HUFF_AVX2 static __m256i each_byte(std::uint8_t value) { return _mm256_set1_epi8(static_cast<char>(value)); }

  /// All ones for those of the first 32 keys that the rule holds for.
  template <portable::Rule kRule>
  HUFF_AVX2 static __m256i where(Bytes keys) {
    const __m256i masked = load(keys.data()) & each_byte(kRule.mask);
    const __m256i raised = _mm256_max_epu8(masked, each_byte(kRule.least));
    return _mm256_cmpeq_epi8(masked,
                             kRule.most == kRule.mask ? raised : _mm256_min_epu8(raised, each_byte(kRule.most)));
  }

  HUFF_AVX2 static __m256i where_negative(__m256i test, __m256i then, __m256i otherwise) {
    return _mm256_castps_si256(
        _mm256_blendv_ps(_mm256_castsi256_ps(otherwise), _mm256_castsi256_ps(then), _mm256_castsi256_ps(test)));
  }
};

}  // namespace huff::models::lz::avx2

namespace huff::models::lz {

constexpr FieldLoops FieldLoops::kAvx2 = portable::field_loops<kernels::avx2::Compiled, avx2::SequenceSteps>();
constexpr SequenceLoops SequenceLoops::kAvx2 = portable::sequence_loops<kernels::avx2::Compiled, avx2::SequenceSteps>();

}  // namespace huff::models::lz
