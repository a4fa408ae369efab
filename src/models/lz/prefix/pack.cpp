#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/lz/loops/copies.hpp"
#include "models/lz/prefix/packing.hpp"

namespace huff::models::lz {
namespace {

/// The symbol of each offset in turn.
class OffsetSymbols {
 public:
  struct Coded {
    std::uint32_t symbol;
    std::uint32_t extra;
    std::uint32_t extra_bits;
  };

  Coded next(std::uint32_t offset) {
    const std::uint32_t number = offset - 1;
    const std::uint32_t bits = static_cast<std::uint32_t>(std::bit_width(number | 4)) - 3;
    std::uint32_t symbol = kFirstNewSymbol + 4 * bits + (number >> bits);
    const std::uint32_t step = offset - recent_[0] + kLargestStep;
    if (step <= 2 * kLargestStep) symbol = kRecentSymbols + step - (step > kLargestStep ? 1 : 0);
    for (std::uint32_t age = kRecentSymbols; age-- > 0;) symbol = recent_[age] == offset ? age : symbol;
    recent_ = {offset, recent_[0], recent_[1], recent_[2]};
    const std::uint32_t extra_bits = symbol >= kFirstNewSymbol ? bits : 0;
    return {symbol, number & ((1U << extra_bits) - 1), extra_bits};
  }

 private:
  std::array<std::uint32_t, kRecentSymbols> recent_{1, 1, 1, 1};
};

/// Shows the fields of all sequences to `out`, in order. Between two calls of `flush` come at most 56 bits.
template <class Out>
[[gnu::always_inline]] inline void put_sequences(const Parse& parse, Out& out) {
  const auto put_more = [&](Alphabet alphabet, std::uint32_t field, std::uint32_t top) {
    if (field < top) return;
    out.symbol(alphabet, more_of(field, top));
    if (field >= top + kTopMore) out.bits(field - top - kTopMore, kLongNumberBits);
    out.flush();
  };
  OffsetSymbols offsets;
  auto anchor = static_cast<std::uint32_t>(parse.start);
  for (const Match& match : parse.matches) {
    out.symbol(kTokens, token_of(match.start - anchor, match.length));
    put_more(kMoreLiterals, match.start - anchor, kTopLiterals);
    put_more(kMoreLength, match.length, kTopLength);
    const auto [symbol, extra, extra_bits] = offsets.next(match.offset);
    out.symbol(kOffsets, symbol);
    out.bits(extra, extra_bits);
    out.flush();
    anchor = match.end();
  }
}

struct Counter {
  void symbol(Alphabet alphabet, std::uint32_t symbol) const { ++counts[alphabet][symbol]; }
  static void bits(std::uint32_t /*value*/, std::uint32_t /*count*/) {}
  static void flush() {}

  SymbolCounts& counts;
};

struct Packer {
  void symbol(Alphabet alphabet, std::uint32_t symbol) {
    const bitio::Codeword codeword = codes[alphabet].codewords[symbol];
    cursor.add(bitio::value_of(codeword), bitio::length_of(codeword));
  }
  void bits(std::uint32_t value, std::uint32_t count) { cursor.add(value, count); }
  void flush() { cursor.flush(); }

  void put_strand(Bytes all, std::size_t first, std::size_t step) {
    std::size_t i = first;
    for (; i + 3 * step < all.size(); i += 4 * step, flush()) {
      for (std::size_t k = 0; k < 4; ++k) symbol(kLiterals, all[i + k * step]);
    }
    for (; i < all.size(); i += step) symbol(kLiterals, all[i]);
    flush();
  }

  void put_all_literals(Bytes all) {
    using kernels::kStrands;
    if (all.size() < kFewestInStrands) return put_strand(all, 0, 1);
    for (std::size_t strand = 0; strand + 1 < kStrands; ++strand, flush()) {
      std::uint32_t size = 0;
      for (std::size_t i = strand; i < all.size(); i += kStrands) size += codes[kLiterals].lengths[all[i]];
      bits(size, bits_for_strand_size(all.size()));
    }
    for (std::size_t strand = 0; strand < kStrands; ++strand) put_strand(all, strand, kStrands);
  }

  const PackingCodes& codes;
  bitio::BitCursor cursor;
};

}  // namespace

Parse::Parse(Bytes window, std::size_t its_start, std::span<const Match> its_matches, Arena& arena)
    : start(its_start), block(window.subspan(start)), matches(its_matches) {
  std::uint8_t* const first = arena.take(block.size() + kPrefixMargin).data();
  std::uint8_t* next = first;
  std::size_t anchor = start;
  const auto gather_up_to = [&](std::size_t end) {
    portable::move_literals(next, window.data() + anchor, end - anchor);
    next += end - anchor;
  };
  for (const Match& match : matches) {
    gather_up_to(match.start);
    anchor = match.end();
  }
  gather_up_to(window.size());
  literals = {first, next};
}

void Parse::add_to(SymbolCounts& counts) const {
  Counter counter{counts};
  for (const std::uint8_t literal : literals) counter.symbol(kLiterals, literal);
  put_sequences(*this, counter);
}

Bytes Parse::pack(const PackingCodes& before, const PackingCodes& codes, Arena& arena) const {
  constexpr std::size_t kMostBytesInASequence = (4 * kernels::kMaxByteCodeLength + 2 * kLongNumberBits + 21) / 8 + 1;
  bitio::BitCursor cursor(
      arena.take(PackingCodes::kMostStoredBytes + kMostBytesInASequence * (matches.size() + 2) + 2 * literals.size())
          .data());
  codes.write(before, cursor);
  Packer packer{codes, cursor};
  packer.bits(static_cast<std::uint32_t>(literals.size()), bits_for_count(block.size()));
  packer.flush();
  packer.put_all_literals(literals);
  put_sequences(*this, packer);
  return packer.cursor.finish();
}

}  // namespace huff::models::lz
