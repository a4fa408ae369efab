// What each level does.
#pragma once

#include <array>
#include <cstddef>

#include "huff/limits.hpp"
#include "models/shared/inquiry.hpp"

namespace huff::choice {

struct Level {
  models::Effort effort;
  int deepest_cut;           ///< How many times over a piece may be cut in two where its contents change.
  std::size_t trials;        ///< How many of the best guesses are really coded, to keep the smallest.
  bool tries_quick_matches;  ///< Whether its parser is so slow that the default's goes first, as a scout.
  bool tries_all;            ///< Whether every method that a user can name is coded too.
};

constexpr Level level_of(int number) {
  using enum models::Effort::Tuples;
  // The weight of time halves from level to level, so that slower models come in by and by. Level 1 has none of them.
  constexpr std::array<Level, kBestLevel> kLevels{{
      // level, time weight, tuples, prediction; cuts, trials, quick matches, all
      {{1, 200, none, false}, 0, 1, false, false},
      {{2, 1000, likely_orders, true}, 4, 1, false, false},
      {{3, 400, likely_orders, true}, 4, 1, false, false},
      {{4, 200, likely_orders, true}, 4, 1, false, false},
      {{5, 100, likely_orders, true}, 4, 1, false, false},
      {{6, 75, all_orders, true}, 4, 2, false, false},
      {{7, 50, all_orders, true}, 4, 4, false, false},
      {{8, 25, all_orders, true}, 4, 8, true, false},
      {{9, 0, all_orders, true}, 4, 12, true, true},
  }};
  return kLevels[static_cast<std::size_t>(number - kFastestLevel)];
}

}  // namespace huff::choice
