// Decoding bytes with no table in memory: lengths by comparing, and then symbols from their ranks by shuffles.
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/avx2/byte_map.hpp"
#include "kernels/avx2/word_lanes.hpp"
#include "kernels/portable/shuffles.hpp"
#include "kernels/rounds.hpp"

namespace huff::kernels::avx2 {
namespace {

/// The first four bits of a window tell lengths up to 5, and its first byte those up to 9. Three more steps take all of
/// it.
class ShapeInVectors {
 public:
  HUFF_AVX2 explicit ShapeInVectors(const bitio::CodeShape& shape) {
    std::array<std::uint8_t, 16> cells;
    std::array<std::uint8_t, 16> offsets;
    // A step at 0 has no last window before it, so those are counted in the cells.
    const auto passed = static_cast<std::uint32_t>(std::count(&shape.end[5], &shape.end[kMaxByteCodeLength], 0U));
    for (std::uint32_t i = 0; i < cells.size(); ++i) {
      cells[i] = static_cast<std::uint8_t>(std::min(shape.length(i << 12), 5U) + passed);
      offsets[i] = static_cast<std::uint8_t>(shape.rank_offset[i]);
    }
    cells_ = load_halves(&cells, &cells);
    rank_offsets_ = load_halves(&offsets, &offsets);
    for (std::size_t i = 0; i < 7; ++i) {
      const std::uint32_t last = (shape.end[5 + i] - 1) ^ 0x8000;  // AVX2 compares only with a sign.
      lasts_[i] =
          i < 4 ? _mm256_set1_epi8(static_cast<char>(last >> 8)) : _mm256_set1_epi16(static_cast<std::int16_t>(last));
    }
  }

  [[nodiscard]] HUFF_AVX2 __m256i lengths_of(const GroupWords& windows) const {
    const __m256i sign = _mm256_set1_epi16(INT16_MIN);
    const GroupWords biased{windows.first ^ sign, windows.second ^ sign};
    const __m256i tops = _mm256_packs_epi16(_mm256_srai_epi16(biased.first, 8), _mm256_srai_epi16(biased.second, 8));
    const auto long_steps = [&](__m256i window) HUFF_AVX2 {
      return _mm256_add_epi16(
          _mm256_add_epi16(_mm256_cmpgt_epi16(window, lasts_[4]), _mm256_cmpgt_epi16(window, lasts_[5])),
          _mm256_cmpgt_epi16(window, lasts_[6]));
    };
    const auto short_steps = [&](std::size_t i) HUFF_AVX2 {
      return _mm256_add_epi8(_mm256_cmpgt_epi8(tops, lasts_[i]), _mm256_cmpgt_epi8(tops, lasts_[i + 1]));
    };
    const __m256i cells =
        GroupWords{_mm256_srli_epi16(windows.first, 12), _mm256_srli_epi16(windows.second, 12)}.as_bytes();
    const __m256i some = _mm256_sub_epi8(_mm256_shuffle_epi8(cells_, cells),
                                         _mm256_packs_epi16(long_steps(biased.first), long_steps(biased.second)));
    return _mm256_sub_epi8(some, _mm256_add_epi8(short_steps(0), short_steps(2)));
  }

  [[nodiscard]] HUFF_AVX2 __m256i ranks_of(const GroupWords& codewords, __m256i lengths) const {
    const __m256i low = _mm256_set1_epi16(0xFF);
    return _mm256_add_epi8(GroupWords{codewords.first & low, codewords.second & low}.as_bytes(),
                           _mm256_shuffle_epi8(rank_offsets_, lengths));
  }

 private:
  __m256i cells_;
  __m256i rank_offsets_;
  __m256i lasts_[7];  // NOLINT(modernize-avoid-c-arrays): the last window of each length from 5 on, or its first byte.
};

/// A queue is its next 16 bits, and then its spare bits at the top of another word.
struct DecodingGroup {
  GroupWords windows;
  GroupWords rests;
  __m256i spare;
  __m256i
      lengths;  ///< Of the codewords that the windows start with. They are found ahead, so that nothing waits for them.

  HUFF_AVX2 static DecodingGroup load_from(const bitio::Lanes& lanes, std::size_t first, const ShapeInVectors& shape) {
    const auto spare_at = [&](std::size_t i) HUFF_AVX2 { return load(&lanes.spare[first + i]); };
    const auto at_top = [&](std::size_t i) HUFF_AVX2 {
      return _mm256_sllv_epi32(load(&lanes.queue[first + i]), _mm256_sub_epi32(splat(16), spare_at(i)));
    };
    const GroupWords windows =
        GroupWords::narrowed([&](std::size_t i) HUFF_AVX2 { return _mm256_srli_epi32(at_top(i), 16); });
    return {windows, GroupWords::narrowed(at_top), GroupWords::narrowed(spare_at).as_bytes(),
            shape.lengths_of(windows)};
  }

  HUFF_AVX2 void store_to(bitio::Lanes& lanes, std::size_t first) const {
    for (std::size_t i = 0; i < kLanesPerGroup; i += kLanesPerVector) {
      const __m256i count = GroupWords::of_bytes(spare, __m256i{}).widened(i);
      const __m256i at_top = _mm256_slli_epi32(windows.widened(i), 16) | rests.widened(i);
      store(&lanes.queue[first + i], _mm256_srlv_epi32(at_top, _mm256_sub_epi32(splat(16), count)));
      store(&lanes.spare[first + i], count);
    }
  }

  /// Lanes::take. Returns the ranks.
  HUFF_AVX2 __m256i take(const ShapeInVectors& shape, const std::uint8_t*& next) {
    const __m256i left = _mm256_sub_epi8(spare, lengths);
    const auto sets = static_cast<std::uint32_t>(_mm256_movemask_epi8(left));
    const auto after = [&](std::uint32_t lanes) {
      return next + sizeof(bitio::Word) * static_cast<std::size_t>(std::popcount(sets & lanes));
    };
    const auto deal = [&](int shift, const std::uint8_t* low, const std::uint8_t* high) HUFF_AVX2 {
      return _mm256_shuffle_epi8(load_halves(low, high),
                                 load_halves(&portable::kDealWords<2>[sets >> shift & 0xFF],
                                             &portable::kDealWords<2>[sets >> (shift + 16) & 0xFF]));
    };
    const GroupWords words{deal(0, next, after(0xFFFF)), deal(8, after(0xFF), after(0xFF'FFFF))};
    next = after(UINT32_MAX);

    const GroupWords shift = GroupWords::powers(lengths);
    const GroupWords lack = GroupWords::powers(_mm256_abs_epi8(left));
    const __m256i ranks = shape.ranks_of(high_product(windows, shift), lengths);
    windows = low_product(windows, shift) | high_product(rests, shift) | high_product(words, lack);
    rests = low_product(rests, shift) | low_product(words, lack);
    spare = left & _mm256_set1_epi8(15);
    return ranks;
  }
};

}  // namespace

HUFF_AVX2 Decoded decode_in_groups(Bytes words, const ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  using Maps = ByteMaps<1>;
  const bitio::CodeShape& code = table.shape();
  const ShapeInVectors shape(code);
  const Maps maps({&table.symbols}, (2U << code.rank(0xFFFF, code.length(0xFFFF)) / 16) - 1);

  const std::size_t count = lanes.count / kLanesPerGroup;
  std::array<DecodingGroup, bitio::kMaxLanes / kLanesPerGroup> groups;
  for (std::size_t i = 0; i < count; ++i) groups[i] = DecodingGroup::load_from(lanes, i * kLanesPerGroup, shape);
  Rounds rounds(words, symbols.size(), lanes.count);
  alignas(32) std::array<std::uint8_t, bitio::kMaxLanes> ranks;
  std::size_t waiting = 0;
  while (rounds.can_start()) {
    for (std::size_t i = 0; i < count; ++i, waiting += kLanesPerGroup)
      store(&ranks[waiting], groups[i].take(shape, rounds.next_word));
    for (std::size_t i = 0; i < count; ++i) groups[i].lengths = shape.lengths_of(groups[i].windows);
    rounds.finish();
    for (std::size_t i = 0; waiting >= Maps::kStep; i += Maps::kStep, waiting -= Maps::kStep) {
      maps.look_up(&ranks[i], {&symbols[rounds.symbols_done - waiting]});
    }
  }
  for (std::size_t i = 0; i < waiting; ++i) symbols[rounds.symbols_done - waiting + i] = table.symbols[ranks[i]];
  for (std::size_t i = 0; i < count; ++i) groups[i].store_to(lanes, i * kLanesPerGroup);
  return rounds.decoded();
}

}  // namespace huff::kernels::avx2
