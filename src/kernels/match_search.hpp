// What the parsers of the Lempel-Ziv model share: tables of tagged positions, and the worth of a match.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "kernels/sequences.hpp"

namespace huff::kernels {

/// An entry of a hash table is a position, with nine more bits of its hash above it. So a later entry less an earlier
/// one is an offset if their tags agree, and kOffsetLimit or more if not: a miss shows without a look at the bytes.
/// An entry of zero is harmless, as it stands for the start of the block.
constexpr std::uint32_t tagged(std::uint32_t position, std::uint32_t hash) { return (hash & -kOffsetLimit) | position; }

/// Odd, and with its bits well mixed: 2^64 divided by the golden ratio.
constexpr std::uint64_t kHashFactor = 0x9E37'79B9'7F4A'7C15;

/// How many bytes from `here` on, and before `end`, equal those `offset` earlier.
inline std::uint32_t match_length(const std::uint8_t* here, std::size_t offset, const std::uint8_t* end) {
  const std::uint8_t* next = here;
  for (; end - next >= 8; next += 8) {
    const std::uint64_t differing = load_le<std::uint64_t>(next) ^ load_le<std::uint64_t>(next - offset);
    if (differing != 0) return static_cast<std::uint32_t>(next - here + std::countr_zero(differing) / 8);
  }
  while (next < end && *next == *(next - offset)) ++next;
  return static_cast<std::uint32_t>(next - here);
}

/// How many bytes before `here`, up to `limit`, equal those `offset` earlier.
inline std::uint32_t match_length_before(const std::uint8_t* here, std::size_t offset, std::size_t limit) {
  std::uint32_t length = 0;
  while (length < limit && *(here - length - 1) == *(here - length - 1 - offset)) ++length;
  return length;
}

/// The parsers that decide at once reckon in quarters of a bit.
using Quarters = std::int32_t;

/// About what a token and an offset take.
constexpr Quarters kRepeatCost = 4 * 5;
constexpr Quarters cost_of_new(std::uint32_t offset) { return 4 * (39 - __builtin_clz(offset)); }

/// The greedy parsers: the fastest first, and then one for small blocks and one for small alphabets.
enum class Greed { plain, shorter_keys, looking_ahead, two_tables, short_strings, few_letters };

struct GreedyShape {
  int key;           ///< How many bytes the main table is indexed by.
  int short_key;     ///< And a second table of half the size, or 0 if there is none.
  bool looks_ahead;  ///< Whether a better match may start a byte later.
};

constexpr GreedyShape shape_of(Greed greed) {
  constexpr std::array<GreedyShape, 6> kShapes{
      {{7, 0, false}, {6, 0, false}, {6, 0, true}, {8, 5, true}, {7, 4, true}, {20, 0, false}}};
  return kShapes[static_cast<std::size_t>(greed)];
}

/// Of the first `key` bytes, or of 8 if that is less. Its top bits are the index.
[[gnu::always_inline]] inline std::uint64_t hash_of_key(const std::uint8_t* bytes, int key) {
  return load_le<std::uint64_t>(bytes) * (kHashFactor << 8 * std::max(8 - key, 0));
}

/// A greedy parse under way.
struct GreedySearch {
  Greed greed;
  Bytes block;
  Quarters literal_cost;
  int table_bits;          ///< At most 17.
  std::uint32_t* entries;  ///< Zeros, for each table that `greed` has.

  std::size_t anchor = 0;  ///< Where the last match ended.
  std::size_t position = 1;
  std::array<std::size_t, 2> recent{1, 1};
};

/// A greedy parser compares 32 bytes at once, up to 32 bytes ahead, so it stops this far before the end.
constexpr std::size_t kSearchMargin = 64;

/// One hash table's turn with the positions from `start` on.
struct RungPass {
  const std::uint8_t* block;
  std::uint32_t start;
  std::size_t hashed;     ///< How many bytes from each position `hashes` stand for so far.
  std::size_t length;     ///< And afterwards. That many must be in the block, and at least four.
  std::uint32_t* hashes;  ///< One for each position, and kRungPrefetch more of any value.
  std::uint32_t* table;
  int table_bits;  ///< At most 23.
};

/// How many positions ahead a slot is asked for.
constexpr std::size_t kRungPrefetch = 32;

}  // namespace huff::kernels
