#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/neon/vector.hpp"
#include "kernels/portable/shuffles.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::neon {
namespace {

/// Lanes::put. The low half of a queue is the word that leaves next; the high half holds the spare bits.
[[gnu::always_inline]] inline void put(LanePair& stored, const uint16x8x2_t& values, uint8x16_t lengths,
                                       std::uint8_t*& first) {
  const LanePair pair = stored;
  const uint8x16_t total = pair.spare + lengths;
  const uint8x16_t leaving = vcgtq_u8(total, vdupq_n_u8(15));
  const unsigned sets = LanePair::sets_of(leaving);
  const uint8x16_t down = pair.spare - 16;
  stored.spare = total & 15;
#pragma GCC unroll 2
  for (std::size_t i = 2; i-- > 0;) {
    const unsigned set = sets >> 8 * i & 0xFF;
    vst1q_u8(first - sizeof(uint8x16_t),
             vqtbl1q_u8(as_bytes(pair.low.val[i]), vld1q_u8(portable::kCollectWords[set].data())));
    first -= sizeof(bitio::Word) * kOnes[set];

    const uint16x8_t mask = LanePair::mask_for(i, leaving);
    const uint16x8_t filled = pair.high.val[i] | shifted(values.val[i], LanePair::for_vector(i, pair.spare));
    stored.low.val[i] = vbslq_u16(mask, filled, pair.low.val[i]);
    stored.high.val[i] = vbslq_u16(mask, shifted(values.val[i], LanePair::for_vector(i, down)), filled);
  }
}

/// A codeword of at most 12 bits and its length fit in one word, which is given as two planes of bytes.
[[gnu::noinline]] std::uint8_t* put_packed(Bytes low, const std::uint8_t* high, LanePairs& pairs, std::size_t width,
                                           std::uint8_t* first) {
  for (std::size_t i = low.size(); i > 0;) {
    i -= kLanesPerPair;
    const uint8x16x2_t zipped = vzipq_u8(vld1q_u8(low.data() + i), vld1q_u8(high + i));
    const uint16x8x2_t packed{as_words(zipped.val[0]), as_words(zipped.val[1])};
    put(pairs[i & (width - 1)], {packed.val[0] >> 4, packed.val[1] >> 4}, LanePair::low_bytes_of(packed) & 15, first);
  }
  return first;
}

}  // namespace

std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room) {
  constexpr std::size_t kAtOnce = 4096;
  if (lanes.count < kLanesPerPair) return scalar::encode_bytes(symbols, code, lanes, room);

  std::array<std::array<std::uint8_t, 256>, 2> maps;
  std::size_t limit = code.size();
  while (limit > 0 && code[limit - 1] == 0) --limit;
  for (std::size_t symbol = 0; symbol < code.size(); ++symbol) {
    maps[0][symbol] = static_cast<std::uint8_t>(bitio::value_of(code[symbol]) << 4 | bitio::length_of(code[symbol]));
    maps[1][symbol] = static_cast<std::uint8_t>(bitio::value_of(code[symbol]) >> 4);
  }

  LanePairs pairs(lanes);
  std::array<std::array<std::uint8_t, kAtOnce>, 2> planes;
  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (Bytes some; !symbols.empty(); symbols = symbols.first(symbols.size() - some.size())) {
    some = symbols.last(std::min(symbols.size(), kAtOnce));
    for (std::size_t i = 0; i < planes.size(); ++i) translate(some, maps[i].data(), limit, planes[i].data());
    first = put_packed(Bytes(planes[0]).first(some.size()), planes[1].data(), pairs, lanes.count, first);
  }
  return static_cast<std::size_t>(end - first);
}

std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room) {
  const std::size_t width = lanes.count;
  if (width < kLanesPerPair) return scalar::encode_wide(codewords, lanes, room);

  LanePairs pairs(lanes);
  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (std::size_t i = codewords.size(); i > 0;) {
    i -= kLanesPerPair;
    const uint16x8x2_t earlier = LanePair::halves_of(&codewords[i]);
    const uint16x8x2_t later = LanePair::halves_of(&codewords[i + kLanesPerVector]);
    put(pairs[i & (width - 1)], {earlier.val[0], later.val[0]}, LanePair::low_bytes_of({earlier.val[1], later.val[1]}),
        first);
  }
  return static_cast<std::size_t>(end - first);
}

}  // namespace huff::kernels::neon
