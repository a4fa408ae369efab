#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

Histogram count(Bytes bytes) {
  // An increment must wait for the last one of the same counter, so neighbours count in separate tables. The padding
  // keeps the counters of one symbol from lying 4 KiB apart, where the processor would take them for the same.
  constexpr std::size_t kTables = 8;
  constexpr std::size_t kPadding = 16;
  constexpr std::size_t kWorthSplitting = 2048;

  Histogram counts{};
  std::size_t i = 0;
  if (bytes.size() >= kWorthSplitting) {
    std::array<std::array<std::uint32_t, 256 + kPadding>, kTables> tables{};
    for (; i + kTables <= bytes.size(); i += kTables) {
      // Taking 32 bits apart needs fewer shifts than 64 do, on x86.
      for (std::size_t first = 0; first < kTables; first += 4) {
        const auto four = load_le<std::uint32_t>(&bytes[i + first]);
        for (std::size_t k = 0; k < 4; ++k) ++tables[first + k][four >> (8 * k) & 0xFF];
      }
    }
    for (const auto& table : tables) {
      for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) counts[symbol] += table[symbol];
    }
  }
  for (; i < bytes.size(); ++i) ++counts[bytes[i]];
  return counts;
}

}  // namespace huff::kernels::scalar
