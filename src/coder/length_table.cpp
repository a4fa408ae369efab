#include "coder/length_table.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/byte_table.hpp"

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
  std::array<std::uint32_t, kSymbols> steps{};
  std::size_t present = 0;
  int previous = kLengthBeforeFirst;
  for (const int length : table.lengths) {
    if (length == 0) continue;
    steps[present++] = zigzag(length - previous);
    previous = length;
  }
  const int shift = cheapest_rice_shift(std::span(steps).first(present));
  out.bits(static_cast<std::uint32_t>(shift), kModeBits);

  std::uint32_t symbol = 0;
  const auto skip_run = [&](bool of_present) {
    const std::uint32_t start = symbol;
    while (symbol < kSymbols && (table.lengths[symbol] != 0) == of_present) ++symbol;
    return symbol - start;
  };
  for (std::size_t step = 0; symbol < kSymbols;) {
    out.gamma(skip_run(false) + 1);
    if (symbol == kSymbols) break;
    const std::uint32_t run = skip_run(true);
    out.gamma(run);
    for (std::uint32_t i = 0; i < run; ++i) out.rice(steps[step++], shift);
  }
}

LengthTable read_length_table(bitio::BitReader& in) {
  LengthTable table;
  const std::uint32_t mode = in.bits(kModeBits);
  if (mode == kOneSymbol) {
    table.only_symbol = static_cast<std::uint8_t>(in.bits(8));
    return table;
  }
  int length = kLengthBeforeFirst;
  for (std::uint32_t symbol = 0; symbol < kSymbols;) {
    symbol += in.gamma() - 1;
    if (symbol == kSymbols) break;
    const std::uint32_t end = symbol + in.gamma();
    require(end <= kSymbols, "a code table has more than 256 symbols");
    for (; symbol < end; ++symbol) {
      length += unzigzag(in.rice(static_cast<int>(mode)));
      require(length >= 1 && length <= static_cast<int>(kernels::kMaxByteCodeLength), "a code length is out of range");
      table.lengths[symbol] = static_cast<std::uint8_t>(length);
    }
  }
  return table;
}

}  // namespace huff::coder
