// Decoding bytes with no table in memory.
//
// Queues need 16-bit elements, but lengths, ranks and symbols fit in 8. So two vectors of lanes work as a pair: in a
// register of bytes, the even ones belong to the first vector and the odd ones to the second.
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/refill.hpp"
#include "kernels/rounds.hpp"

namespace huff::kernels::avx512 {
namespace {

constexpr std::size_t kLanesPerPair = 2 * kLanesPerVector;
constexpr __mmask64 kOddBytes = 0xAAAA'AAAA'AAAA'AAAA;

// The first 7 bits of a window select one of 128 cells, and in most cells all codewords are equally long. Only the four
// steps from 8 to 12 bits can fall inside a cell. Such a mixed cell has a row of 16 lengths for the next 4 bits; the
// twelfth bit never matters, since the longest codewords come in pairs.
constexpr unsigned kCellShift = 9;
constexpr unsigned kColumnShift = 5;
constexpr std::uint8_t kMixed = 0x80;

struct Code {
  std::array<Vector, 2> cells;  ///< A length, or kMixed plus 16 times a row.
  Vector rows;
  Vector rank_offsets;
  ByteMap symbols;
};

/// CodeShape::length for 64 windows, given in units of 32 so that the end of the code space fits in a word.
HUFF_AVX512 Vector lengths_at(const bitio::CodeShape& shape, const std::uint16_t* windows) {
  Vector lengths = splat_byte(1);
  for (std::uint32_t length = 1; length < kMaxByteCodeLength; ++length) {
    const Vector end = splat_word(static_cast<std::int16_t>(shape.end[length] >> kColumnShift));
    const __mmask64 longer =
        _mm512_kunpackd(_mm512_cmpge_epu16_mask(load(windows + 32), end), _mm512_cmpge_epu16_mask(load(windows), end));
    lengths = _mm512_mask_add_epi8(lengths, longer, lengths, splat_byte(1));
  }
  return lengths;
}

HUFF_AVX512 Code prepare(const ByteTable& table) {
  const bitio::CodeShape& shape = table.shape();
  alignas(64) std::array<std::uint16_t, 128> windows;
  for (std::size_t cell = 0; cell < windows.size(); ++cell) windows[cell] = static_cast<std::uint16_t>(16 * cell);
  alignas(64) std::array<std::uint8_t, 128> cells;
  store(&cells[0], lengths_at(shape, &windows[0]));
  store(&cells[64], lengths_at(shape, &windows[64]));

  for (std::size_t row = 0; row < 4; ++row) {
    const std::uint32_t step = shape.end[8 + row];
    const std::size_t cell = step >> kCellShift;
    if (step % (1U << kCellShift) != 0) cells[cell] = static_cast<std::uint8_t>(kMixed | row << 4);
    for (std::size_t i = 0; i < 16; ++i) windows[16 * row + i] = static_cast<std::uint16_t>(16 * cell + i);
  }
  return {{load(&cells[0]), load(&cells[64])},
          lengths_at(shape, windows.data()),
          _mm512_zextsi128_si512(_mm256_cvtepi16_epi8(_mm256_loadu_epi16(shape.rank_offset.data()))),
          std::bit_cast<ByteMap>(table.symbols)};
}

/// For each lane of a pair, the 8 bits of its word from bit `kShift` up.
template <unsigned kShift>
HUFF_AVX512 inline Vector field(Vector first, Vector second) {
  static constexpr auto kStarts = pattern<std::uint8_t>([](std::size_t i) { return i / 2 % 4 * 16 + kShift; });
  return _mm512_mask_multishift_epi64_epi8(_mm512_srli_epi16(first, kShift), kOddBytes, load(&kStarts), second);
}

HUFF_AVX512 inline Vector code_lengths(const Code& code, Vector first, Vector second) {
  constexpr int kAOrBAndC = 0xF8;
  const Vector cells = _mm512_permutex2var_epi8(code.cells[0], field<kCellShift>(first, second), code.cells[1]);
  const Vector in_row = _mm512_ternarylogic_epi32(cells, field<kColumnShift>(first, second), splat_byte(15), kAOrBAndC);
  return _mm512_mask_permutexvar_epi8(cells, _mm512_movepi8_mask(cells), in_row, code.rows);
}

struct LanePair {
  Halves first;
  Halves second;
  Vector spare;

  HUFF_AVX512 static LanePair load_from(const bitio::Lanes& lanes, std::size_t lane) {
    const std::size_t later = lane + kLanesPerVector;
    return {Halves::load_from(&lanes.queue[lane]), Halves::load_from(&lanes.queue[later]),
            field<0>(Halves::load_from(&lanes.spare[lane]).low, Halves::load_from(&lanes.spare[later]).low)};
  }

  HUFF_AVX512 void store_to(bitio::Lanes& lanes, std::size_t lane) const {
    const std::size_t later = lane + kLanesPerVector;
    first.store_to(&lanes.queue[lane]);
    second.store_to(&lanes.queue[later]);
    Halves{spare & splat_word(0xFF), Vector{}}.store_to(&lanes.spare[lane]);
    Halves{_mm512_srli_epi16(spare, 8), Vector{}}.store_to(&lanes.spare[later]);
  }

  /// Takes a codeword from each lane and returns their ranks, in the order of the lanes.
  HUFF_AVX512 Vector take_ranks(const Code& code, const std::uint8_t*& next) {
    const Vector first_windows = peek(first, spare);
    const Vector second_windows = peek(second, _mm512_srli_epi16(spare, 8));
    const Vector lengths = code_lengths(code, first_windows, second_windows);

    const Vector left = _mm512_sub_epi8(spare, lengths);
    refill(first, _mm512_test_epi16_mask(left, splat_word(0x80)), next);
    refill(second, _mm512_movepi16_mask(left), next);
    spare = left & splat_byte(15);

    static constexpr auto kInLaneOrder = pattern<std::uint8_t>([](std::size_t i) { return i % 32 * 2 + i / 32; });
    const Vector codewords =
        field<0>(leading_bits(first_windows, lengths), leading_bits(second_windows, _mm512_srli_epi16(lengths, 8)));
    const Vector ranks = _mm512_add_epi8(codewords, _mm512_permutexvar_epi8(lengths, code.rank_offsets));
    return _mm512_permutexvar_epi8(load(&kInLaneOrder), ranks);
  }
};

template <std::size_t kLanes, bool kSmallAlphabet>
HUFF_AVX512 Decoded decode_rounds(Bytes words, const ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  const Code code = prepare(table);
  std::array<LanePair, kLanes / kLanesPerPair> pairs;
#pragma GCC unroll 4
  for (std::size_t p = 0; p < pairs.size(); ++p) pairs[p] = LanePair::load_from(lanes, p * kLanesPerPair);

  Rounds rounds(words, symbols.size(), kLanes);
  for (; rounds.can_start(); rounds.finish()) {
#pragma GCC unroll 4
    for (std::size_t p = 0; p < pairs.size(); ++p) {
      const Vector ranks = pairs[p].take_ranks(code, rounds.next_word);
      store(&symbols[rounds.symbols_done + p * kLanesPerPair],
            kSmallAlphabet ? code.symbols.look_up_low(ranks) : code.symbols.look_up(ranks));
    }
  }
#pragma GCC unroll 4
  for (std::size_t p = 0; p < pairs.size(); ++p) pairs[p].store_to(lanes, p * kLanesPerPair);
  return rounds.decoded();
}

template <std::size_t kLanes>
HUFF_AVX512 Decoded decode(Bytes words, const ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  const std::uint16_t last_rank = table.shape().rank(0xFFFF, table.shape().length(0xFFFF));
  return last_rank < 128 ? decode_rounds<kLanes, true>(words, table, lanes, symbols)
                         : decode_rounds<kLanes, false>(words, table, lanes, symbols);
}

}  // namespace

HUFF_AVX512 Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  if (lanes.count == 256) return decode<256>(words, table, lanes, symbols);
  if (lanes.count == 128) return decode<128>(words, table, lanes, symbols);
  if (lanes.count == 64) return decode<64>(words, table, lanes, symbols);
  return avx2::decode_bytes(words, table, lanes, symbols);
}

}  // namespace huff::kernels::avx512
