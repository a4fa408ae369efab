#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/neon/vector.hpp"
#include "kernels/portable/shuffles.hpp"
#include "kernels/rounds.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::neon {
namespace {

/// Lanes::peek.
inline uint16x8x2_t peek(const LanePair& pair) {
  const uint8x16_t down = -pair.spare;
  const uint8x16_t up = 16 - pair.spare;
  const auto window = [&](std::size_t i) {
    return shifted(pair.low.val[i], LanePair::for_vector(i, down)) |
           shifted(pair.high.val[i], LanePair::for_vector(i, up));
  };
  return {window(0), window(1)};
}

/// Lanes::take.
inline void take(LanePair& pair, uint8x16_t lengths, const std::uint8_t*& next) {
  const uint8x16_t due = vcgtq_u8(lengths, pair.spare);
  const unsigned sets = LanePair::sets_of(due);
  pair.spare = (pair.spare - lengths) & 15;
#pragma GCC unroll 2
  for (std::size_t i = 0; i < 2; ++i) {
    const unsigned set = sets >> 8 * i & 0xFF;
    pair.high.val[i] = vbslq_u16(LanePair::mask_for(i, due), pair.low.val[i], pair.high.val[i]);
    pair.low.val[i] =
        as_words(vqtbx1q_u8(as_bytes(pair.low.val[i]), vld1q_u8(next), vld1q_u8(portable::kDealWords<2>[set].data())));
    next += sizeof(bitio::Word) * kOnes[set];
  }
}

inline uint16x8x2_t codewords_in(const uint16x8x2_t& windows, uint8x16_t lengths) {
  const uint8x16_t down = lengths - 16;
  return {shifted(windows.val[0], down), shifted(windows.val[1], LanePair::for_vector(1, down))};
}

/// The first byte of a window tells lengths up to 9: six bits by a table, and two by comparing. Three more steps take
/// the whole window.
class ByteCode {
 public:
  explicit ByteCode(const bitio::CodeShape& shape) {
    std::array<std::uint8_t, 64> cells;
    for (std::uint32_t cell = 0, length = 1; cell < cells.size(); ++cell) {
      length = std::min(shape.length(cell << 10, length), 7U);
      cells[cell] = static_cast<std::uint8_t>(length);
    }
    cells_ = vld1q_u8_x4(cells.data());
    // A step at 0 has no last window before it, so those are counted in the table.
    const auto last_before = [&](std::size_t length) {
      if (shape.end[length] == 0) {
        for (uint8x16_t& quarter : cells_.val) quarter += 1;
      }
      return static_cast<std::uint16_t>(shape.end[length] - 1);
    };
    for (std::size_t i = 0; i < 2; ++i)
      short_ends_.val[i] = vdupq_n_u8(static_cast<std::uint8_t>(last_before(7 + i) >> 8));
    for (std::size_t i = 0; i < 3; ++i) long_ends_.val[i] = vdupq_n_u16(last_before(9 + i));
    rank_offsets_ = vmovn_high_u16(vmovn_u16(vld1q_u16(&shape.rank_offset[0])), vld1q_u16(&shape.rank_offset[8]));
  }

  /// In the order of the lanes.
  [[gnu::always_inline]] uint8x16_t take_ranks(LanePair& pair, const std::uint8_t*& next) const {
    const uint16x8x2_t windows = peek(pair);
    const uint8x16_t tops = vtrn2q_u8(as_bytes(windows.val[0]), as_bytes(windows.val[1]));
    const auto steps_in = [&](uint16x8_t window) {
      return vcgtq_u16(window, long_ends_.val[0]) + vcgtq_u16(window, long_ends_.val[1]) +
             vcgtq_u16(window, long_ends_.val[2]);
    };
    const uint8x16_t lengths =
        vqtbl4q_u8(cells_, tops >> 2) - (vcgtq_u8(tops, short_ends_.val[0]) + vcgtq_u8(tops, short_ends_.val[1]) +
                                         LanePair::low_bytes_of({steps_in(windows.val[0]), steps_in(windows.val[1])}));
    take(pair, lengths, next);
    const uint8x16_t ranks =
        LanePair::low_bytes_of(codewords_in(windows, lengths)) + vqtbl1q_u8(rank_offsets_, lengths);
    return vqtbl1q_u8(ranks, uint8x16_t{0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15});
  }

 private:
  uint8x16x4_t cells_;
  uint8x16x2_t short_ends_;
  uint16x8x3_t long_ends_;
  uint8x16_t rank_offsets_;
};

/// A binary search for the length of a wide codeword. Windows and ends are halved, so that the last end fits in a word.
class WideCode {
 public:
  explicit WideCode(const bitio::CodeShape& shape) {
    std::array<std::uint16_t, bitio::CodeShape::kMaxLength> ends;
    for (std::size_t i = 0; i < ends.size(); ++i) ends[i] = static_cast<std::uint16_t>(shape.end[i + 1] / 2);
    for (std::size_t i = 0; i < 2; ++i) {
      ends_.val[i] = as_bytes(vld1q_u16(&ends[8 * i]));
      rank_offsets_.val[i] = as_bytes(vld1q_u16(&shape.rank_offset[1 + 8 * i]));
    }
  }

  [[gnu::always_inline]] uint16x8x2_t take_ranks(LanePair& pair, const std::uint8_t*& next) const {
    const uint16x8x2_t windows = peek(pair);
    const uint16x8x2_t entries{entry_for(windows.val[0] >> 1), entry_for(windows.val[1] >> 1)};
    const uint8x16_t lengths = (LanePair::low_bytes_of(entries) >> 1) + 1;
    take(pair, lengths, next);
    const uint16x8x2_t codewords = codewords_in(windows, lengths);
    const auto rank = [&](std::size_t i) {
      return codewords.val[i] + as_words(vqtbl2q_u8(rank_offsets_, as_bytes(entries.val[i])));
    };
    return {rank(0), rank(1)};
  }

 private:
  /// The two indices of the bytes of word number `length - 1` in a table.
  [[nodiscard]] uint16x8_t entry_for(uint16x8_t half_window) const {
    constexpr std::uint16_t kNextEntry = 0x0202;
    uint16x8_t entry = vdupq_n_u16(0x0100);
#pragma GCC unroll 4
    for (int step = 8; step > 0; step /= 2) {
      const uint16x8_t end =
          as_words(vqtbl2q_u8(ends_, as_bytes(entry + static_cast<std::uint16_t>((step - 1) * kNextEntry))));
      entry += vcgeq_u16(half_window, end) & static_cast<std::uint16_t>(step * kNextEntry);
    }
    return entry;
  }

  uint8x16x2_t ends_;
  uint8x16x2_t rank_offsets_;
};

[[gnu::noinline]] Decoded decode_ranks(Bytes words, const ByteCode& its_code, LanePairs& pairs, std::size_t width,
                                       MutableBytes ranks) {
  const ByteCode code = its_code;
  Rounds rounds(words, ranks.size(), width);
  for (; rounds.can_start(); rounds.finish()) {
    for (std::size_t lane = 0; lane < width; lane += kLanesPerPair) {
      vst1q_u8(&ranks[rounds.symbols_done + lane], code.take_ranks(pairs[lane], rounds.next_word));
    }
  }
  return rounds.decoded();
}

}  // namespace

Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols) {
  constexpr std::size_t kAtOnce = 8192;  // Their ranks are still in the first-level cache.
  if (lanes.count < kLanesPerPair) return scalar::decode_bytes(words, table, lanes, symbols);

  const bitio::CodeShape& shape = table.shape();
  const ByteCode code(shape);
  const std::size_t alphabet = 1U + shape.rank(0xFFFF, shape.length(0xFFFF));
  LanePairs pairs(lanes);
  for (Decoded all{};;) {
    const MutableBytes some = symbols.subspan(all.symbols, std::min(kAtOnce, symbols.size() - all.symbols));
    const Decoded more = decode_ranks(words.subspan(all.bytes), code, pairs, lanes.count, some);
    translate(some.first(more.symbols), table.symbols.data(), alphabet, some.data());
    all = {all.symbols + more.symbols, all.bytes + more.bytes};
    if (more.symbols < kAtOnce) return all;
  }
}

Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks) {
  const std::size_t width = lanes.count;
  if (width < kLanesPerPair) return scalar::decode_wide(words, shape, lanes, ranks);

  const WideCode code(shape);
  LanePairs pairs(lanes);
  Rounds rounds(words, ranks.size(), width);
  for (; rounds.can_start(); rounds.finish()) {
    for (std::size_t lane = 0; lane < width; lane += kLanesPerPair) {
      const uint16x8x2_t taken = code.take_ranks(pairs[lane], rounds.next_word);
      vst1q_u16(&ranks[rounds.symbols_done + lane], taken.val[0]);
      vst1q_u16(&ranks[rounds.symbols_done + lane + kLanesPerVector], taken.val[1]);
    }
  }
  return rounds.decoded();
}

}  // namespace huff::kernels::neon
