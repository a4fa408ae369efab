#include "coder/length_table.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "coder/code.hpp"

namespace huff::coder {
namespace {

// A table starts with a mode: a Rice parameter from 0 to 2, or kOneSymbol.
constexpr int kModeBits = 2;
constexpr std::uint32_t kOneSymbol = 3;
constexpr int kLengthBeforeFirst = 8;
constexpr std::uint32_t kSymbols = 256;

constexpr std::uint8_t zigzag(int step) { return static_cast<std::uint8_t>(2 * step ^ step >> 8); }
constexpr int unzigzag(std::uint32_t code) { return static_cast<int>(code / 2) ^ -static_cast<int>(code % 2); }

std::uint32_t cheapest_rice_shift(Bytes values) {
  std::array<std::uint16_t, kOneSymbol> bits{};
  for (const std::uint8_t value : values) {
    for (std::uint32_t shift = 0; shift < bits.size(); ++shift)
      bits[shift] = static_cast<std::uint16_t>(bits[shift] + (std::uint32_t{value} >> shift) + shift);
  }
  return static_cast<std::uint32_t>(std::ranges::min_element(bits) - bits.begin());
}

}  // namespace

void write_length_table(const LengthTable& table, const codes::ByteSet& used, bitio::BitCursor& out) {
  if (table.only_symbol) {
    out.add(kOneSymbol << 8 | *table.only_symbol, kModeBits + 8);
    return out.flush();
  }
  const Bytes present = used.members();
  std::array<std::uint8_t, kSymbols> steps;
  std::array<std::uint16_t, kSymbols + 1> run_starts;  // Among the present symbols.
  std::size_t runs = 0;
  int length = kLengthBeforeFirst;
  for (std::size_t i = 0, next = kSymbols; i < present.size(); ++i) {
    const std::uint8_t symbol = present[i];
    const int before = std::exchange(length, table.lengths[symbol]);
    steps[i] = zigzag(length - before);
    run_starts[runs] = static_cast<std::uint16_t>(i);
    runs += symbol != std::exchange(next, symbol + 1U);
  }
  run_starts[runs] = static_cast<std::uint16_t>(present.size());
  const std::uint32_t shift = cheapest_rice_shift(Bytes(steps).first(present.size()));

  bitio::BitCursor bits = out;  // A copy stays in registers.
  bits.add(shift, kModeBits);
  bits.flush();
  std::uint32_t symbol = 0;
  for (std::size_t run = 0; run < runs; ++run) {
    const std::uint32_t first = run_starts[run];
    const std::uint32_t end = run_starts[run + 1];
    bits.add_gamma(present[first] - symbol + 1);  // The two take at most 32 bits, and a step 23.
    bits.add_gamma(end - first);
    for (std::size_t i = first; i < end; ++i, bits.flush()) bits.add_rice(steps[i], shift);
    symbol = present[end - 1] + 1U;
  }
  if (symbol < kSymbols) bits.add_gamma(kSymbols - symbol + 1);
  bits.flush();
  out = bits;
}

LengthTable read_length_table(bitio::BitReader& in, kernels::ByteTable& ready) {
  LengthTable table;
  const std::uint32_t mode = in.bits(kModeBits);
  if (mode == kOneSymbol) {
    table.only_symbol = static_cast<std::uint8_t>(in.bits(8));
    return table;
  }
  bitio::BitReader bits = in;  // A copy stays in registers.
  std::array<std::uint8_t, kSymbols> present;
  std::size_t count = 0;
  codes::CanonicalCode::PerLength per_length{};
  int length = kLengthBeforeFirst;
  for (std::uint32_t symbol = 0; symbol < kSymbols;) {
    symbol += bits.gamma() - 1;
    if (symbol == kSymbols) break;
    const std::uint32_t end = symbol + bits.gamma();
    require(end <= kSymbols, "a code table has more than 256 symbols");
    for (; symbol < end; ++symbol) {
      length += unzigzag(bits.rice(static_cast<int>(mode)));
      require(length >= 1 && length <= static_cast<int>(kernels::kMaxByteCodeLength), "a code length is out of range");
      table.lengths[symbol] = static_cast<std::uint8_t>(length);
      ++per_length[static_cast<std::size_t>(length)];
      present[count++] = static_cast<std::uint8_t>(symbol);
    }
  }
  in = bits;

  make_ready(codes::CanonicalCode(per_length), table.lengths, Bytes(present).first(count), ready);
  return table;
}

}  // namespace huff::coder
