// What each level does. Levels change only the encoder's effort: all write the same format.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>

#include "huff/limits.hpp"
#include "models/shared/bits.hpp"
#include "platform/scale.hpp"

namespace huff::models {

/// Only long-range models gain from longer blocks. Any other codes a range in *sections* of at most this size, which
/// stay in the cache. A piece is a multiple of it. The uncut piece of a slow level may be a fifteenth larger.
constexpr std::size_t kLargestSection = scaled(1 << 20);

struct Level {
  enum class Tuples { none, likely, all };  ///< Which orders of block symbols are estimated.

  /// The greedy ones take the match that they find: with keys of 7 bytes, of 6, after a look at the next position, and
  /// from two tables. The lazy one passes over a match for a better one. The optimal one finds the cheapest path.
  enum class Parser { greedy7, greedy6, greedy_ahead, greedy_two, lazy, optimal };

  struct Choice {
    std::size_t piece_mib;  ///< How much input a thread takes at a time, and so how far back a match can lie.
    int time_percent;       ///< How much of a model's charge for time applies.
    int cut_depth;          ///< How many times over a range may be cut in two where its contents change.
    std::size_t trials;     ///< How many of the best estimates are coded for certain. Above 8, every named method is.
    Tuples tuples;
    bool takes_far_copies;
    int sorting_percent;  ///< What block sorting must save to be worth its decoding time. With 0, it is not tried.
  };

  struct Matches {
    Parser parser;
    int tables;       ///< For a greedy parser, the bits of its table's index. For the others, how many they search.
    int passes;       ///< Of the optimal parser over each chunk.
    bool is_refined;  ///< Whether classes are split and literals tried as differences: 1% of size for 5% of time.
    int segment_kib;  ///< How often the code of a stream may change.
  };

  struct Prediction {
    bool is_on;                ///< In the automatic choice.
    std::size_t order;         ///< Of a linear predictor.
    std::size_t frame_trials;  ///< In how many places each length of frame is tried.
    std::size_t frame_step;    ///< The ratio of one length that is tried to the next.
    std::size_t row_kib;       ///< The longest row of a picture that is found.
    std::size_t windows;       ///< How many samples a layout is tried on, if its records are small.
  };

  struct Columns {
    bool is_on;             ///< In the automatic choice.
    std::size_t dialects;   ///< How many splitters are tried, if so many fit the text.
    std::size_t keys;       ///< How many earlier columns get a quick test as the key of a dictionary.
    std::size_t finalists;  ///< How many of those get a real estimate. At most 3.
    std::size_t sample;     ///< How many values of a column an estimate takes.

    /// Whether size alone decides between numbers and a dictionary, and every long list is tried as a child block. That
    /// saves about 3%, and is slower in both directions.
    bool is_thorough;
  };

  int number;
  Choice choice;
  Matches matches;
  Prediction prediction;
  Columns columns;

  [[nodiscard]] std::size_t piece_size() const { return choice.piece_mib * kLargestSection; }

  /// A quick level codes a range once, unless the result is a surprise. The others try several plans.
  [[nodiscard]] bool is_quick() const { return choice.trials == 1; }
  [[nodiscard]] bool tries_every_method() const { return choice.trials > 8; }
};

inline constexpr auto kLevels = [] {
  using enum Level::Tuples;
  using enum Level::Parser;
  // clang-format off
  return std::array<Level, kBestLevel>{{
  //     piece  time cuts trials tuples  far   sort    parser    tables passes refined segment   on   order trials step row windows  on dialects keys finalists sample thorough
    {1, {1,  200, 0,  1, none,   false, 0}, {greedy7,      14, 0, false, 64}, {false,  4,  1, 4,  16,   8}, {false, 1,  8, 1,  1024, false}},
    {2, {2, 1000, 4,  1, likely, false, 0}, {greedy7,      16, 0, false, 32}, {true,   4,  1, 4,  32,   8}, {false, 1,  8, 1,  1024, false}},
    {3, {2,  400, 4,  1, likely, true,  0}, {greedy6,      16, 0, true,  32}, {true,   4,  2, 4,  64,  12}, {false, 1,  8, 1,  1024, false}},
    {4, {2,  200, 4,  1, likely, true,  0}, {greedy_ahead, 16, 0, true,  32}, {true,   8,  2, 4,  64,  12}, {true,  1,  8, 1,  2048, false}},
    {5, {2,  100, 4,  1, likely, true,  0}, {greedy_two,   16, 0, true,  32}, {true,   8,  3, 4,  64,  16}, {true,  1, 24, 1,  4096, false}},
    {6, {4,   75, 4,  2, all,    true,  0}, {lazy,          2, 0, true,  32}, {true,  12,  4, 2, 128,  24}, {true,  1, 32, 2,  8192, false}},
    {7, {4,   50, 4,  4, all,    true,  0}, {lazy,          3, 0, true,  16}, {true,  16,  8, 2, 256,  32}, {true,  2, 48, 2, 16384, false}},
    {8, {8,   25, 4,  8, all,    true,  4}, {optimal,       5, 1, true,   8}, {true,  24, 16, 2, 256,  64}, {true,  3, 64, 3, 32768, true}},
    {9, {8,    0, 4, 12, all,    true,  2}, {optimal,      12, 2, true,   8}, {true,  32, 64, 2, 256, 128}, {true,  4, 96, 3, 65536, true}},
  }};
  // clang-format on
}();

inline const Level& level_of(int number) {
  assert(number >= kFastestLevel && number <= kBestLevel);
  return kLevels[static_cast<std::size_t>(number - kFastestLevel)];
}

}  // namespace huff::models
