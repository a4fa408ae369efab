#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/vector.hpp"

namespace huff::kernels::avx512 {
namespace {

struct LaneVector : LaneState {
  HUFF_AVX512 static LaneVector load_from(const bitio::Lanes& lanes, std::size_t lane) {
    return {LaneState::load_from(lanes, lane)};
  }

  /// Lanes::put. The low half of a queue is the word that leaves next; the high half holds the spare bits.
  HUFF_AVX512 void put(Vector values, Vector lengths, std::uint8_t*& first) {
    const Vector total = _mm512_add_epi16(spare, lengths);
    const __mmask32 leaving = _mm512_test_epi16_mask(total, splat_word(16));
    const auto count = static_cast<unsigned>(population(leaving));
    first -= sizeof(bitio::Word) * count;
    _mm512_mask_storeu_epi16(first, _bzhi_u32(~0U, count), _mm512_mask_compress_epi16(queue.low, leaving, queue.low));

    const Vector filled = queue.high | _mm512_sllv_epi16(values, spare);
    const Vector overflow = _mm512_shldv_epi16(Vector{}, values, spare);
    queue.low = _mm512_mask_mov_epi16(queue.low, leaving, filled);
    queue.high = _mm512_mask_mov_epi16(filled, leaving, overflow);
    spare = total & splat_word(15);
  }
};

/// A codeword of at most 12 bits and its length fit in one word, looked up a byte at a time.
struct PackedCode {
  ByteMap low;
  ByteMap high;
  bool ascii_only;
};

HUFF_AVX512 PackedCode pack(const ByteCodewords& code) {
  alignas(64) std::array<std::uint8_t, 256> low;
  alignas(64) std::array<std::uint8_t, 256> high;
  bitio::Codeword beyond_ascii = 0;
  for (std::size_t symbol = 0; symbol < code.size(); ++symbol) {
    low[symbol] = static_cast<std::uint8_t>(bitio::value_of(code[symbol]) << 4 | bitio::length_of(code[symbol]));
    high[symbol] = static_cast<std::uint8_t>(bitio::value_of(code[symbol]) >> 4);
  }
  for (std::size_t symbol = 128; symbol < code.size(); ++symbol) beyond_ascii |= code[symbol];
  return {std::bit_cast<ByteMap>(low), std::bit_cast<ByteMap>(high), beyond_ascii == 0};
}

template <std::size_t kLanes, bool kAsciiOnly>
HUFF_AVX512 std::uint8_t* encode_rounds(Bytes symbols, const PackedCode& packed, bitio::Lanes& lanes,
                                        std::uint8_t* first) {
  // Unpacking works within each 16 bytes. This order lets it yield lanes 0 to 31 and 32 to 63.
  static constexpr auto kForUnpacking =
      pattern<std::uint8_t>([](std::size_t i) { return i / 16 * 8 + i % 8 + i / 8 % 2 * 32; });
  const PackedCode code = packed;
  std::array<LaneVector, kLanes / kLanesPerVector> vectors;
  for (std::size_t v = 0; v < vectors.size(); ++v) vectors[v] = LaneVector::load_from(lanes, v * kLanesPerVector);

  for (std::size_t left = symbols.size(); left > 0; left -= kLanes) {
#pragma GCC unroll 4
    for (std::size_t v = vectors.size(); v > 0; v -= 2) {
      const std::uint8_t* next = &symbols[left - kLanes + (v - 2) * kLanesPerVector];
      const Vector bytes = _mm512_permutexvar_epi8(load(&kForUnpacking), load(next));
      const Vector low = kAsciiOnly ? code.low.look_up_low(bytes) : code.low.look_up(bytes);
      const Vector high = kAsciiOnly ? code.high.look_up_low(bytes) : code.high.look_up(bytes);
      const Vector later = _mm512_unpackhi_epi8(low, high);
      const Vector earlier = _mm512_unpacklo_epi8(low, high);
      vectors[v - 1].put(_mm512_srli_epi16(later, 4), later & splat_word(15), first);
      vectors[v - 2].put(_mm512_srli_epi16(earlier, 4), earlier & splat_word(15), first);
    }
  }
  for (std::size_t v = 0; v < vectors.size(); ++v) vectors[v].store_to(lanes, v * kLanesPerVector);
  return first;
}

template <std::size_t kLanes>
HUFF_AVX512 std::size_t encode(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room) {
  const PackedCode packed = pack(code);
  std::uint8_t* const end = room.data() + room.size();
  return static_cast<std::size_t>(end - (packed.ascii_only
                                             ? encode_rounds<kLanes, true>(symbols, packed, lanes, end)
                                             : encode_rounds<kLanes, false>(symbols, packed, lanes, end)));
}

}  // namespace

HUFF_AVX512 std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room) {
  if (lanes.count == 256) return encode<256>(symbols, code, lanes, room);
  if (lanes.count == 128) return encode<128>(symbols, code, lanes, room);
  if (lanes.count == 64) return encode<64>(symbols, code, lanes, room);
  return avx2::encode_bytes(symbols, code, lanes, room);
}

HUFF_AVX512 std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes,
                                    MutableBytes room) {
  const std::size_t count = lanes.count / kLanesPerVector;
  if (count == 0) return avx2::encode_wide(codewords, lanes, room);

  std::array<LaneVector, bitio::kMaxLanes / kLanesPerVector> vectors;
  for (std::size_t v = 0; v < count; ++v) vectors[v] = LaneVector::load_from(lanes, v * kLanesPerVector);
  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (std::size_t v = codewords.size() / kLanesPerVector; v-- > 0;) {
    const Halves next = Halves::load_from(&codewords[v * kLanesPerVector]);
    vectors[v & (count - 1)].put(next.low, next.high, first);
  }
  for (std::size_t v = 0; v < count; ++v) vectors[v].store_to(lanes, v * kLanesPerVector);
  return static_cast<std::size_t>(end - first);
}

}  // namespace huff::kernels::avx512
