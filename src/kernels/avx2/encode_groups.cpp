#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/avx2/byte_map.hpp"
#include "kernels/avx2/word_lanes.hpp"
#include "kernels/portable/shuffles.hpp"

namespace huff::kernels::avx2 {
namespace {

/// The low half of a queue is the word that leaves next; the high half holds the spare bits.
struct EncodingGroup {
  GroupWords low;
  GroupWords high;
  __m256i spare;

  HUFF_AVX2 static EncodingGroup load_from(const bitio::Lanes& lanes, std::size_t first) {
    return {GroupWords::narrowed([&](std::size_t i) HUFF_AVX2 { return load(&lanes.queue[first + i]); }),
            GroupWords::narrowed([&](std::size_t i)
                                     HUFF_AVX2 { return _mm256_srli_epi32(load(&lanes.queue[first + i]), 16); }),
            GroupWords::narrowed([&](std::size_t i) HUFF_AVX2 { return load(&lanes.spare[first + i]); }).as_bytes()};
  }

  HUFF_AVX2 void store_to(bitio::Lanes& lanes, std::size_t first) const {
    for (std::size_t i = 0; i < kLanesPerGroup; i += kLanesPerVector) {
      store(&lanes.queue[first + i], _mm256_slli_epi32(high.widened(i), 16) | low.widened(i));
      store(&lanes.spare[first + i], GroupWords::of_bytes(spare, __m256i{}).widened(i));
    }
  }

  /// Lanes::put. A codeword comes as two bytes: its low 8 bits, and its high 4 with its length above them.
  HUFF_AVX2 void put(__m256i low_bits, __m256i rest, std::uint8_t*& first) {
    const __m256i nibble = _mm256_set1_epi8(15);
    const __m256i total = _mm256_add_epi8(spare, _mm256_srli_epi16(rest, 4) & nibble);
    const __m256i leaving = _mm256_cmpgt_epi8(total, nibble);
    const auto sets = static_cast<std::uint32_t>(_mm256_movemask_epi8(leaving));
    const auto collect = [&](__m256i words, int shift) HUFF_AVX2 {
      return _mm256_shuffle_epi8(words, load_halves(&portable::kCollectWords[sets >> shift & 0xFF],
                                                    &portable::kCollectWords[sets >> (shift + 16) & 0xFF]));
    };
    const __m256i earlier = collect(low.first, 0);
    const __m256i later = collect(low.second, 8);
    const auto before = [&](int lane) {
      return first - sizeof(bitio::Word) * static_cast<std::size_t>(std::popcount(sets >> lane));
    };
    store_half(first - 16, _mm256_extracti128_si256(later, 1));
    store_half(before(24) - 16, _mm256_extracti128_si256(earlier, 1));
    store_half(before(16) - 16, _mm256_castsi256_si128(later));
    store_half(before(8) - 16, _mm256_castsi256_si128(earlier));
    first = before(0);

    const GroupWords values = GroupWords::of_bytes(low_bits, rest & nibble);
    const GroupWords shift = GroupWords::powers(spare);
    const GroupWords filled = high | low_product(values, shift);
    const GroupWords mask = GroupWords::of_bytes(leaving, leaving);
    low = where(mask, filled, low);
    high = where(mask, high_product(values, shift), filled);
    spare = total & nibble;
  }
};

}  // namespace

HUFF_AVX2 std::size_t encode_in_groups(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes,
                                       MutableBytes room) {
  using Maps = ByteMaps<2>;
  std::array<Maps::Map, 2> planes;
  for (std::size_t symbol = 0; symbol < code.size(); ++symbol) {
    planes[0][symbol] = static_cast<std::uint8_t>(code[symbol]);
    planes[1][symbol] =
        static_cast<std::uint8_t>(bitio::length_of(code[symbol]) << 4 | bitio::value_of(code[symbol]) >> 8);
  }
  unsigned rows = 0;
  for (std::size_t row = 0; row < 16; ++row) {
    const __m128i lengths = load_half(&planes[1][16 * row]);
    rows |= static_cast<unsigned>(1 - _mm_testz_si128(lengths, lengths)) << row;
  }
  const Maps maps({&planes[0], &planes[1]}, rows);

  const std::size_t count = lanes.count / kLanesPerGroup;
  std::array<EncodingGroup, bitio::kMaxLanes / kLanesPerGroup> groups;
  for (std::size_t i = 0; i < count; ++i) groups[i] = EncodingGroup::load_from(lanes, i * kLanesPerGroup);
  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (std::size_t left = symbols.size(); left > 0;) {
    left -= Maps::kStep;
    alignas(32) std::array<std::array<std::uint8_t, Maps::kStep>, 2> found;
    maps.look_up(symbols.data() + left, {found[0].data(), found[1].data()});
    for (std::size_t i = Maps::kStep; i > 0;) {
      i -= kLanesPerGroup;
      groups[(left + i) / kLanesPerGroup & (count - 1)].put(load(&found[0][i]), load(&found[1][i]), first);
    }
  }
  for (std::size_t i = 0; i < count; ++i) groups[i].store_to(lanes, i * kLanesPerGroup);
  return static_cast<std::size_t>(end - first);
}

}  // namespace huff::kernels::avx2
