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

constexpr std::uint32_t zigzag(int step) { return static_cast<std::uint32_t>(step < 0 ? -2 * step - 1 : 2 * step); }
constexpr int unzigzag(std::uint32_t code) { return static_cast<int>(code / 2) ^ -static_cast<int>(code % 2); }

int cheapest_rice_shift(std::span<const std::uint32_t> values) {
  std::array<std::uint32_t, kOneSymbol> bits{};
  for (std::uint32_t shift = 0; shift < bits.size(); ++shift) {
    for (const std::uint32_t value : values) bits[shift] += (value >> shift) + shift;
  }
  return static_cast<int>(std::ranges::min_element(bits) - bits.begin());
}

}  // namespace

void write_length_table(const LengthTable& table, bitio::BitWriter& out) {
  if (table.only_symbol) {
    out.bits(kOneSymbol, kModeBits);
    out.bits(*table.only_symbol, 8);
    return;
  }
  std::array<std::uint8_t, kSymbols + 1> present;
  std::size_t count = 0;
  for (std::uint32_t symbol = 0; symbol < kSymbols; ++symbol) {
    present[count] = static_cast<std::uint8_t>(symbol);
    count += table.lengths[symbol] != 0;
  }
  std::array<std::uint32_t, kSymbols> steps;
  int previous = kLengthBeforeFirst;
  for (std::size_t i = 0; i < count; ++i)
    steps[i] = zigzag(table.lengths[present[i]] - std::exchange(previous, table.lengths[present[i]]));
  const int shift = cheapest_rice_shift(std::span(steps).first(count));
  out.bits(static_cast<std::uint32_t>(shift), kModeBits);

  std::uint32_t symbol = 0;
  for (std::size_t first = 0, end = 0; first < count; first = end) {
    while (++end < count && present[end] == present[end - 1] + 1) {
    }
    out.gamma(present[first] - symbol + 1);
    out.gamma(static_cast<std::uint32_t>(end - first));
    for (std::size_t i = first; i < end; ++i) out.rice(steps[i], shift);
    symbol = present[end - 1] + 1U;
  }
  if (symbol < kSymbols) out.gamma(kSymbols - symbol + 1);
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

  const codes::CanonicalCode code(per_length);
  ready.reset(shape_of(code));
  codes::CanonicalCode::PerLength next_rank = code.first_rank();
  for (const std::uint8_t symbol : std::span(present).first(count))
    ready.symbols[next_rank[table.lengths[symbol]]++] = symbol;
  return table;
}

}  // namespace huff::coder
