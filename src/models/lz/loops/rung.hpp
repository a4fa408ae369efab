#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/lz/loops/match_search.hpp"

namespace huff::models::lz::portable {

/// Mixes into each hash the four bytes from its place on, of which `mask` keeps some.
[[gnu::always_inline]] inline void absorb(const std::uint8_t* __restrict bytes, std::uint32_t mask,
                                          std::uint32_t* __restrict hashes, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    const auto low = static_cast<std::uint16_t>(bytes[i] | bytes[i + 1] << 8);
    const auto high = static_cast<std::uint16_t>(bytes[i + 2] | bytes[i + 3] << 8);
    const std::uint32_t word = (low | std::uint32_t{high} << 16) & mask;
    hashes[i] = (std::rotl(hashes[i], 15) + word) * static_cast<std::uint32_t>(kHashFactor >> 32);
  }
}

[[gnu::always_inline]] inline void climb_rung(const RungPass& pass, std::span<std::uint32_t> offsets) {
  const auto [block, start, hashed, length, hashes, table, table_bits] = pass;
  const std::size_t count = offsets.size();
  if (length < 4) absorb(block + start, (1U << 8 * length) - 1, hashes, count);
  for (std::size_t done = hashed; length >= 4 && done < length; done += 4) {
    absorb(block + start + std::min(done, length - 4), ~0U, hashes, count);
  }

  const int shift = 32 - table_bits;
  for (std::size_t i = 0; i < count; ++i)
    offsets[i] = tagged(start + static_cast<std::uint32_t>(i), hashes[i] << table_bits);
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) {
    __builtin_prefetch(&table[hashes[i + kRungPrefetch] >> shift]);
    std::uint32_t& slot = table[hashes[i] >> shift];
    const std::uint32_t entry = offsets[i];
    offsets[i] = entry - slot;
    slot = entry;
  }
  for (std::uint32_t& offset : offsets) offset = offset < kOffsetLimit ? offset : 0;
}

}  // namespace huff::models::lz::portable
