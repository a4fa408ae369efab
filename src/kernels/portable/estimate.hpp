// Like all of this folder, written once and inlined into each kernel, where it is vectorised for that instruction set.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "kernels/kernel.hpp"

namespace huff::kernels::portable {

constexpr int kLogFractionBits = 14;

/// log2(x) in fixed point, within 0.001, for x from 1 to 2^24. Such integers convert to float exactly, and the rest is
/// integer arithmetic, so every machine gets the same result and makes the same choices.
[[gnu::always_inline]] inline std::int32_t fixed_log2(std::uint32_t x) {
  const auto bits = std::bit_cast<std::int32_t>(static_cast<float>(static_cast<std::int32_t>(x)));
  constexpr std::int32_t kOne = 1 << kLogFractionBits;
  const std::int32_t linear = (bits >> (23 - kLogFractionBits)) - 127 * kOne;  // The exponent, plus the mantissa m.
  const std::int32_t m = linear & (kOne - 1);
  // log2(1 + m) is close to m + m (1 - m) (0.4229 - 0.1592 m).
  const std::int32_t arch = m * (kOne - m) >> kLogFractionBits;
  return linear + (arch * (6929 - (2608 * m >> kLogFractionBits)) >> kLogFractionBits);
}

/// The entropy of the counts, except that no symbol costs less than the one bit of the shortest codeword.
/// One symbol alone costs nothing.
[[gnu::always_inline]] inline std::uint64_t estimate_bits(const Histogram& counts) {
  std::uint32_t total = 0;
  std::uint32_t used = 0;
  for (const std::uint32_t count : counts) {
    total += count;
    used += count != 0;
  }
  if (used < 2) return 0;
  const std::int32_t log_total = fixed_log2(total);
  std::uint64_t bits = 0;
  for (const std::uint32_t count : counts) {
    const std::int32_t length = std::max(log_total - fixed_log2(count), 1 << kLogFractionBits);
    bits += std::uint64_t{count} * static_cast<std::uint32_t>(length);
  }
  return bits >> kLogFractionBits;
}

}  // namespace huff::kernels::portable
