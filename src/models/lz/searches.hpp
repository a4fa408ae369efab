// How each level looks for matches. All write the same format, and decode at much the same speed.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <variant>

#include "coder/stream_style.hpp"
#include "huff/limits.hpp"
#include "models/lz/loops/match_search.hpp"

namespace huff::models::lz {

/// A hash table of the last position at which each string of `length` bytes was seen.
struct Rung {
  std::size_t length;
  int table_bits;
};

/// Takes what it finds, and enters only a few positions of a match in its tables.
struct Greedy {
  Greed greed;
  int table_bits;
};

/// Knows the candidates of every position, and passes over a match for a better one that starts soon after.
struct Lazy {
  std::span<const Rung> rungs;
};

/// Finds the cheapest path through all candidates, `passes` times over, each with the prices that the last one led to.
struct Optimal {
  std::span<const Rung> rungs;
  int passes;
};

struct Search {
  std::size_t reach;  ///< The size of a block, and so how far back a match can lie. A multiple of 1 MiB.
  std::variant<Greedy, Lazy, Optimal> parser;
  bool is_refined;  ///< Whether it splits the classes and tries literals as differences: 1% or so for 5% of the time.
  coder::StreamStyle style;
};

inline constexpr std::array<Rung, 2> kTwoRungs{{{5, 17}, {10, 18}}};
inline constexpr std::array<Rung, 3> kThreeRungs{{{5, 17}, {8, 18}, {20, 18}}};
inline constexpr std::array<Rung, 5> kFiveRungs{{{4, 16}, {6, 19}, {8, 20}, {12, 20}, {24, 20}}};
inline constexpr std::array<Rung, 12> kTwelveRungs{
    {{3, 14}, {4, 17}, {5, 19}, {6, 21}, {7, 22}, {8, 22}, {10, 22}, {12, 22}, {16, 22}, {24, 21}, {36, 21}, {64, 21}}};

constexpr Search search_of(int level) {
  using enum Greed;
  constexpr std::size_t kMiB = 1 << 20;
  constexpr coder::StreamStyle kHasty{.stretch = 64, .has_many_lanes = true, .least_saving = 20};
  constexpr coder::StreamStyle kQuick{.stretch = 32, .has_many_lanes = true, .least_saving = 20};
  constexpr coder::StreamStyle kCareful{.stretch = 16, .has_many_lanes = true, .least_saving = 20};
  constexpr coder::StreamStyle kThorough{.stretch = 8, .has_many_lanes = true, .least_saving = 8};
  constexpr std::array<Search, kBestLevel> kSearches{{
      {1 * kMiB, Greedy{plain, 14}, false, kHasty},
      {2 * kMiB, Greedy{plain, 16}, false, kQuick},
      {2 * kMiB, Greedy{shorter_keys, 16}, true, kQuick},
      {2 * kMiB, Greedy{looking_ahead, 16}, true, kQuick},
      {2 * kMiB, Greedy{two_tables, 16}, true, kQuick},
      {4 * kMiB, Lazy{kTwoRungs}, true, kQuick},
      {4 * kMiB, Lazy{kThreeRungs}, true, kCareful},
      {8 * kMiB, Optimal{kFiveRungs, 1}, true, kThorough},
      {8 * kMiB, Optimal{kTwelveRungs, 2}, true, kThorough},
  }};
  return kSearches[static_cast<std::size_t>(level - kFastestLevel)];
}

/// A second stream of classes saves about 0.6%, and costs a table and lanes.
constexpr bool splits_classes(std::size_t block_size) { return block_size >= 128 << 10; }

}  // namespace huff::models::lz
