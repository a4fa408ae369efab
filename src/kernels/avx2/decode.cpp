#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/word_lanes.hpp"
#include "kernels/portable/few_lanes.hpp"
#include "kernels/portable/shuffles.hpp"
#include "kernels/portable/strands.hpp"
#include "kernels/rounds.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::avx2 {
namespace {

/// Lanes::peek for eight lanes, with stale bits left above the 16.
HUFF_AVX2 inline __m256i peek(const bitio::Lanes& lanes, std::size_t lane) {
  return _mm256_srlv_epi32(load(&lanes.queue[lane]), load(&lanes.spare[lane]));
}

/// Lanes::take for eight lanes. Returns their next `peek`.
HUFF_AVX2 inline __m256i take(bitio::Lanes& lanes, std::size_t lane, __m256i lengths, const std::uint8_t*& next) {
  const __m256i left = _mm256_sub_epi32(load(&lanes.spare[lane]), lengths);
  const unsigned due = signs(left);
  const __m256i words =
      _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_half(next)), load(&portable::kDealWords<4>[due]));
  next += sizeof(bitio::Word) * static_cast<unsigned>(std::popcount(due));
  const __m256i queue = _mm256_sllv_epi32(load(&lanes.queue[lane]), left & splat(16)) | words;
  const __m256i spare = left & splat(15);
  store(&lanes.queue[lane], queue);
  store(&lanes.spare[lane], spare);
  return _mm256_srlv_epi32(queue, spare);
}

HUFF_AVX2 inline __m256i prefix_of(__m256i window) {
  return _mm256_srli_epi32(window, bitio::kWordBits - kMaxByteCodeLength) & splat((1 << kMaxByteCodeLength) - 1);
}

/// The symbols of eight table entries, in order.
HUFF_AVX2 inline __m128i symbols_of(__m256i entries) {
  const __m128i words = _mm_packus_epi32(_mm256_castsi256_si128(entries), _mm256_extracti128_si256(entries, 1));
  return _mm_packus_epi16(_mm_srli_epi16(words, 8), words);
}

/// Looks up the prefixes of eight lanes, takes their codewords, and leaves their next prefixes for the next round.
HUFF_AVX2 inline __m256i take_entries(const ByteTable::ByPrefix& by_prefix, std::uint32_t* prefixes,
                                      bitio::Lanes& lanes, std::size_t lane, const std::uint8_t*& next) {
  const __m256i entries = gather(by_prefix.data(), prefixes + lane);
  store(prefixes + lane, prefix_of(take(lanes, lane, entries & splat(15), next)));
  return entries & splat(0xFFFF);
}

/// A binary search for the length of a wide codeword. Each level's bounds fit in a register, indexed by the path so
/// far.
class WideCode {
 public:
  HUFF_AVX2 explicit WideCode(const bitio::CodeShape& shape) : rank_offsets_(load(&shape.rank_offset[1])) {
    for (std::size_t level = 0; level < bounds_.size(); ++level) {
      const std::size_t span = bitio::CodeShape::kMaxLength >> level;
      for (std::size_t path = 0; path < 1U << level; ++path)
        bounds_[level][path] = shape.end[path * span + span / 2] - 1;
    }
  }

  /// Takes a codeword from each of eight lanes and returns their ranks, with stale bits left above the 16.
  HUFF_AVX2 __m256i take_ranks(bitio::Lanes& lanes, std::size_t lane, const std::uint8_t*& next) const {
    const __m256i windows = peek(lanes, lane) & splat(0xFFFF);
    __m256i path = splat(0);
#pragma GCC unroll 4
    for (const auto& bounds : bounds_) {
      const __m256i beyond = _mm256_cmpgt_epi32(windows, _mm256_permutevar8x32_epi32(load(&bounds), path));
      path = _mm256_sub_epi32(_mm256_add_epi32(path, path), beyond);
    }
    take(lanes, lane, _mm256_add_epi32(path, splat(1)), next);  // The path is the length less one.
    const __m256i pairs = _mm256_permutevar8x32_epi32(rank_offsets_, _mm256_srli_epi32(path, 1));
    const __m256i offsets = _mm256_srlv_epi32(pairs, _mm256_slli_epi32(path, 4) & splat(16));
    return _mm256_add_epi32(_mm256_srlv_epi32(windows, path ^ splat(15)), offsets);
  }

 private:
  __m256i rank_offsets_;
  std::array<std::array<std::uint32_t, kLanesPerVector>, 4> bounds_{};
};

}  // namespace

HUFF_AVX2 Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  const std::size_t width = lanes.count;
  if (width < kLanesPerVector) return portable::decode_few_lanes(words, table, lanes, symbols);
  if (width >= kLanesPerGroup) return decode_in_groups(words, table, lanes, symbols);

  const ByteTable::ByPrefix& by_prefix = table.by_prefix();
  alignas(32) std::array<std::uint32_t, kLanesPerGroup> prefixes;
  for (std::size_t lane = 0; lane < width; lane += kLanesPerVector)
    store(&prefixes[lane], prefix_of(peek(lanes, lane)));

  Rounds rounds(words, symbols.size(), width);
  for (; rounds.can_start(); rounds.finish()) {
    for (std::size_t lane = 0; lane < width; lane += kLanesPerVector) {
      const __m256i a = take_entries(by_prefix, prefixes.data(), lanes, lane, rounds.next_word);
      _mm_storeu_si64(&symbols[rounds.symbols_done + lane], symbols_of(a));
    }
  }
  return rounds.decoded();
}

HUFF_AVX2 Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks) {
  constexpr std::size_t kStep = 2 * kLanesPerVector;
  const std::size_t width = lanes.count;
  if (width < kStep) return scalar::decode_wide(words, shape, lanes, ranks);

  const WideCode code(shape);
  Rounds rounds(words, ranks.size(), width);
  for (; rounds.can_start(); rounds.finish()) {
    for (std::size_t lane = 0; lane < width; lane += kStep) {
      const __m256i earlier = code.take_ranks(lanes, lane, rounds.next_word);
      const __m256i later = code.take_ranks(lanes, lane + kLanesPerVector, rounds.next_word);
      store(&ranks[rounds.symbols_done + lane], narrow_to_words(earlier, later));
    }
  }
  return rounds.decoded();
}

HUFF_AVX2 void decode_strands(const std::uint8_t* bytes, const ByteTable::ByPrefix& entries, std::uint32_t prefix_bits,
                              BitPlaces& places, MutableBytes symbols) {
  portable::decode_strands(bytes, entries, prefix_bits, places, symbols);
}

}  // namespace huff::kernels::avx2
