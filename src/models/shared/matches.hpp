// What all that look for repeated strings share: tables of tagged positions, and the worth of a match.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::models {

/// No block is larger, so every offset within one is less.
constexpr std::uint32_t kOffsetLimit = 1 << 23;

/// An entry of a hash table is a position, with nine more bits of its hash above it. So a later entry less an earlier
/// one is an offset if their tags agree, and kOffsetLimit or more if not: a miss shows without a look at the bytes.
/// An entry of zero is harmless, as it stands for the start of the block.
constexpr std::uint32_t tagged(std::uint32_t position, std::uint32_t hash) { return (hash & -kOffsetLimit) | position; }

/// Odd, and with its bits well mixed: 2^64 divided by the golden ratio.
constexpr std::uint64_t kHashFactor = 0x9E37'79B9'7F4A'7C15;

/// How many bytes from `here` on, and before `end`, equal those from `there` on.
inline std::uint32_t match_length(const std::uint8_t* here, const std::uint8_t* there, const std::uint8_t* end) {
  const std::uint8_t* next = here;
  for (; end - next >= 8; next += 8, there += 8) {
    const std::uint64_t differing = load_le<std::uint64_t>(next) ^ load_le<std::uint64_t>(there);
    if (differing != 0) return static_cast<std::uint32_t>(next - here + std::countr_zero(differing) / 8);
  }
  while (next < end && *next == *there++) ++next;
  return static_cast<std::uint32_t>(next - here);
}

/// How many bytes before `here`, up to `limit`, equal those before `there`.
inline std::uint32_t match_length_before(const std::uint8_t* here, const std::uint8_t* there, std::size_t limit) {
  std::uint32_t length = 0;
  for (; length + 8 <= limit; length += 8) {
    const std::uint64_t differing =
        load_le<std::uint64_t>(here - length - 8) ^ load_le<std::uint64_t>(there - length - 8);
    if (differing != 0) return length + static_cast<std::uint32_t>(std::countl_zero(differing)) / 8;
  }
  while (length < limit && *(here - length - 1) == *(there - length - 1)) ++length;
  return length;
}

// The same two for a match at an offset.
inline std::uint32_t match_length(const std::uint8_t* here, std::size_t offset, const std::uint8_t* end) {
  return match_length(here, here - offset, end);
}
inline std::uint32_t match_length_before(const std::uint8_t* here, std::size_t offset, std::size_t limit) {
  return match_length_before(here, here - offset, limit);
}

/// The parsers that decide at once reckon in quarters of a bit.
using Quarters = std::int32_t;

/// About what a token and an offset take.
constexpr Quarters kRepeatCost = 4 * 5;
constexpr Quarters cost_of_new(std::uint32_t offset) { return 4 * (39 - __builtin_clz(offset)); }

}  // namespace huff::models
