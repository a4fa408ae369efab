#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/word_lanes.hpp"
#include "kernels/portable/few_lanes.hpp"
#include "kernels/portable/shuffles.hpp"
#include "kernels/portable/strands.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::avx2 {
namespace {

constexpr std::size_t kLanesPerPair = 2 * kLanesPerVector;

/// Lanes::put for eight lanes, whose last words are `words`. A queue and a codeword together may not fit in 32 bits,
/// so the word leaves before the codeword comes.
HUFF_AVX2 inline void put(bitio::Lanes& lanes, std::size_t lane, __m256i codewords, __m128i words,
                          std::uint8_t*& first) {
  const __m256i spare = load(&lanes.spare[lane]);
  const __m256i total = _mm256_add_epi32(spare, _mm256_srli_epi32(codewords, 16));
  const unsigned leaving = signs(_mm256_cmpgt_epi32(total, splat(15)));
  store_half(first - sizeof words, _mm_shuffle_epi8(words, load_half(&portable::kCollectWords[leaving])));
  first -= sizeof(bitio::Word) * static_cast<unsigned>(std::popcount(leaving));

  const __m256i kept = _mm256_srlv_epi32(load(&lanes.queue[lane]), total & splat(16));
  const __m256i kept_bits = spare | _mm256_andnot_si256(total, splat(16));
  store(&lanes.queue[lane], kept | _mm256_sllv_epi32(codewords & splat(0xFFFF), kept_bits));
  store(&lanes.spare[lane], total & splat(15));
}

/// Lanes::put for 16 lanes.
HUFF_AVX2 inline void put_pair(bitio::Lanes& lanes, std::size_t lane, __m256i earlier, __m256i later,
                               std::uint8_t*& first) {
  const __m256i words = narrow_to_words(load(&lanes.queue[lane]), load(&lanes.queue[lane + kLanesPerVector]));
  put(lanes, lane + kLanesPerVector, later, _mm256_extracti128_si256(words, 1), first);
  put(lanes, lane, earlier, _mm256_castsi256_si128(words), first);
}

}  // namespace

HUFF_AVX2 std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room) {
  const std::size_t width = lanes.count;
  if (width < kLanesPerVector) return portable::encode_few_lanes(symbols, code, lanes, room);
  if (width >= 2 * kLanesPerGroup) return encode_in_groups(symbols, code, lanes, room);

  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  std::size_t left = symbols.size();
  for (; width < kLanesPerPair && left > 0; left -= kLanesPerVector) {
    const __m256i queues = load(lanes.queue.data());
    put(lanes, 0, gather(code.data(), &symbols[left - kLanesPerVector]),
        _mm256_castsi256_si128(narrow_to_words(queues, queues)), first);
  }
  for (; left > 0; left -= kLanesPerPair) {
    const std::uint8_t* next = &symbols[left - kLanesPerPair];
    put_pair(lanes, (left - kLanesPerPair) & (width - 1), gather(code.data(), next),
             gather(code.data(), next + kLanesPerVector), first);
  }
  return static_cast<std::size_t>(end - first);
}

HUFF_AVX2 std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room) {
  const std::size_t width = lanes.count;
  if (width < kLanesPerPair) return scalar::encode_wide(codewords, lanes, room);

  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (std::size_t left = codewords.size(); left > 0; left -= kLanesPerPair) {
    const bitio::Codeword* next = &codewords[left - kLanesPerPair];
    put_pair(lanes, (left - kLanesPerPair) & (width - 1), load(next), load(next + kLanesPerVector), first);
  }
  return static_cast<std::size_t>(end - first);
}

HUFF_AVX2 std::size_t encode_strand(Bytes symbols, const ByteCodewords& code, MutableBytes room) {
  return portable::encode_strand(symbols, code, room);
}

}  // namespace huff::kernels::avx2
