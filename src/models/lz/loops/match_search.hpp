// What the parsers hand to the loops that search for matches.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "models/lz/sequences.hpp"

namespace huff::models::lz {

/// The greedy parsers: the fastest first, and then one each for prose, for small blocks and for small alphabets.
enum class ParserVariant { plain, shorter_keys, looking_ahead, two_tables, prose, short_strings, few_letters };

struct GreedyShape {
  int key;                      ///< How many bytes the main table is indexed by.
  int short_key;                ///< And a second table of half the size, or 0 if there is none.
  bool looks_ahead;             ///< Whether a better match may start a byte later.
  bool remembers_more = false;  ///< Whether four more positions of each match are entered.
};

constexpr GreedyShape shape_of(ParserVariant variant) {
  constexpr std::array<GreedyShape, 7> kShapes{
      {{7, 0, false}, {6, 0, false}, {6, 0, true}, {8, 5, true}, {8, 6, true, true}, {7, 4, true}, {20, 0, false}}};
  return kShapes[static_cast<std::size_t>(variant)];
}

/// Of the first `key` bytes. It reads at least 8. Its top bits are the index.
[[gnu::always_inline]] inline std::uint64_t hash_of_key(const std::uint8_t* bytes, int key) {
  std::uint64_t hash = load_le<std::uint64_t>(bytes) * (kHashFactor << 8 * std::max(8 - key, 0));
  for (int i = key - 8; i > 0; i -= 8) hash = (std::rotl(hash, 32) ^ load_le<std::uint64_t>(bytes + i)) * kHashFactor;
  return hash;
}

/// What a table holds for a position whose key has this hash.
[[gnu::always_inline]] inline std::uint32_t entry_for(std::size_t position, std::uint64_t hash) {
  return tagged(static_cast<std::uint32_t>(position), static_cast<std::uint32_t>(hash >> 15));
}

/// A conditional move. Both values exist beforehand, so the compiler has nothing to gain from a branch.
template <class T>
[[gnu::always_inline]] inline T pick(bool condition, T then, T otherwise) {
  asm("" : "+r"(then), "+r"(otherwise));
  T result = __builtin_expect_with_probability(condition, 1, 0.5) ? then : otherwise;
  asm("" : "+r"(result));
  return result;
}

[[gnu::always_inline]] inline std::size_t lowest_bit(std::uint64_t bits) {
  return static_cast<std::size_t>(__builtin_ctzll(bits));
}

/// A greedy parse under way.
struct GreedySearch {
  ParserVariant variant;
  Bytes block;
  Quarters literal_cost;
  int table_bits;          ///< At most 17.
  std::uint32_t* entries;  ///< Zeros, for each table that the variant has.

  std::size_t anchor = 0;  ///< Where the last match ended.
  std::size_t position = 1;
  std::array<std::size_t, 2> recent{1, 1};
};

/// A greedy parser compares 32 bytes at once, up to 32 bytes ahead, so it stops this far before the end.
constexpr std::size_t kSearchMargin = 64;

/// The last position of each long string and, in a table of half the size, of each short one.
struct StringTables {
  static constexpr int kLongKey = 8;
  static constexpr int kShortKey = 4;

  /// The entries for a position.
  struct Entries {
    [[gnu::always_inline]] Entries(const std::uint8_t* bytes, std::size_t position)
        : long_hash(hash_of_key(bytes + position, kLongKey)),
          short_hash(hash_of_key(bytes + position, kShortKey)),
          of_long(entry_for(position, long_hash)),
          of_short(entry_for(position, short_hash)) {}

    std::uint64_t long_hash;
    std::uint64_t short_hash;
    std::uint32_t of_long;
    std::uint32_t of_short;
  };

  [[nodiscard]] std::uint32_t& long_slot(const Entries& entries) const { return of_long[entries.long_hash >> shift]; }
  [[nodiscard]] std::uint32_t& short_slot(const Entries& entries) const {
    return of_short[entries.short_hash >> shift >> 1];
  }
  [[nodiscard]] int bits() const { return 64 - shift; }

  [[gnu::always_inline]] void enter(const Entries& entries) const {
    long_slot(entries) = entries.of_long;
    short_slot(entries) = entries.of_short;
  }

  std::uint32_t* of_long = nullptr;
  std::uint32_t* of_short = nullptr;
  int shift = 64;
};

/// The part of a prefix that lies apart from its block. It has at most kOffsetLimit bytes.
struct FixedPrefix {
  Bytes bytes;
  StringTables tables;
};

/// The parse of a block with a prefix. See prefix/parser.hpp.
struct PrefixSearch {
  static constexpr std::size_t kShortestMatch = 3;

  const FixedPrefix& fixed;
  Bytes window;
  std::size_t start;
  const StringTables& tables;  ///< Of the window.
  std::size_t good_length;     ///< A shorter match waits for a better one at the next position.
  Match* matches;              ///< With room for as many as there could be.
};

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

}  // namespace huff::models::lz
