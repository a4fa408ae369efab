// Input without columns: runs, bitmaps, small alphabets, prose, matches and machine code.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>

#include "support/awkward/cells.hpp"
#include "support/awkward/recipe.hpp"
#include "support/data.hpp"
#include "support/machine_code.hpp"

namespace huff::test::awkward {

/// A length that is often beside a power of two, where a code for lengths changes.
inline std::size_t length_up_to(std::size_t most, Dice& dice) {
  const std::size_t length = 1 + dice.skewed_below(most);
  return dice.once_in(4) ? std::max<std::size_t>(1, std::bit_floor(length) + dice.below(3) - 1) : length;
}

/// Runs of elements of one or more bytes. With a background, every other run is of the same element.
inline Data element_runs(Recipe& recipe, std::size_t size) {
  const std::size_t width = pick(recipe, {1, 1, 1, 1, 2, 3, 4, 8});
  const std::size_t longest = pick(recipe, {3, 20, 300, 2000, 70000, 1 << 22});
  const std::size_t values = pick(recipe, {1, 2, 3, 16, 100000});
  const bool has_background = recipe.once_in(2);
  const std::uint64_t first_value = recipe.below(3);
  Dice dice = recipe.dice();
  Data data;
  for (std::size_t run = 0; data.size() < size; ++run) {
    const bool is_background = has_background && run % 2 == 0;
    const std::uint64_t element = scrambled(first_value + (is_background ? 0 : dice.below(values)));
    const std::size_t length = length_up_to(has_background && !is_background ? 2 : longest, dice);
    for (std::size_t i = 0; i < std::min(length * width, size); ++i) {
      data.push_back(static_cast<std::uint8_t>(element >> 8 * (i % width)));
    }
  }
  return data;
}

inline Data bit_runs(Recipe& recipe, std::size_t size) {
  const std::size_t longest_gap = pick(recipe, {8, 60, 500, 5000, 600000});
  const std::size_t longest_run = pick(recipe, {1, 1, 4, 40, 5000});
  Data data(size, pick<std::uint8_t>(recipe, {0, 0, 0xFF}));
  Dice dice = recipe.dice();
  for (std::size_t bit = dice.skewed_below(longest_gap); bit < 8 * size; bit += length_up_to(longest_gap, dice)) {
    for (const std::size_t end = std::min(8 * size, bit + length_up_to(longest_run, dice)); bit < end; ++bit) {
      data[bit / 8] ^= static_cast<std::uint8_t>(0x80 >> bit % 8);
    }
  }
  return data;
}

/// From a constant to noise. A symbol may depend on the one before, and the alphabet may move.
inline Data symbols(Recipe& recipe, std::size_t size) {
  const std::size_t count = pick(recipe, {1, 2, 2, 3, 4, 4, 5, 16, 17, 64, 200, 256, 256});
  const std::size_t skew = recipe.below(3);
  const std::size_t spacing = pick(recipe, {1, 1, 37});
  const std::size_t dependence = pick(recipe, {0, 0, 0, 1, 3});
  const std::size_t stranger_rarity = pick_rarity(recipe);
  const std::size_t move_rarity = pick(recipe, {kNever, kNever, kNever, 500, 20000});
  std::size_t least = recipe.below(256);
  Dice dice = recipe.dice();
  Data data(size);
  std::size_t symbol = 0;
  for (std::uint8_t& byte : data) {
    if (dice.once_in(move_rarity)) least = dice.below(256);
    // Where each symbol is half as likely as the one before, the longest codewords must be shortened.
    const std::size_t rank = skew == 0   ? dice.below(count)
                             : skew == 1 ? dice.skewed_below(count)
                                         : static_cast<std::size_t>(std::countr_zero(dice()));
    symbol = (rank + dependence * symbol) % count;
    byte = static_cast<std::uint8_t>(dice.once_in(stranger_rarity) ? dice() : least + spacing * symbol);
  }
  return data;
}

/// In an encoding of one, two or four bytes for each letter.
inline Data sentences(Recipe& recipe, std::size_t size) {
  const std::size_t vocabulary = pick(recipe, {2, 30, 500, 500, 20000});
  const std::size_t width = pick(recipe, {1, 1, 1, 1, 1, 2, 4});
  const std::size_t words_in_line = pick(recipe, {kNever, 1, 10, 100});
  Dice dice = recipe.dice();
  std::string text;
  while (text.size() * width < size) {
    text += word_for(dice.skewed_below(vocabulary));
    text += dice.once_in(words_in_line) ? "\n" : pick<const char*>(dice, {" ", " ", " ", " ", " ", " ", ", ", ". "});
  }
  Data data(text.size() * width);
  for (std::size_t i = 0; i < text.size(); ++i) data[i * width] = static_cast<std::uint8_t>(text[i]);
  return data;
}

/// What a Lempel-Ziv decoder would write: literals, and matches that may overlap themselves or reuse a distance.
inline Data literals_and_matches(Recipe& recipe, std::size_t size) {
  const std::size_t most_literals = pick(recipe, {1, 2, 8, 40, 600, 70000});
  const std::size_t longest_match = pick(recipe, {6, 20, 80, 600, 70000});
  const std::size_t farthest = pick(recipe, {2, 16, 40, 300, 70000, 1 << 24});
  const std::size_t new_distance_rarity = pick(recipe, {1, 1, 2, 10, kNever});
  const std::size_t alphabet = pick(recipe, {2, 4, 30, 256, 256});
  Dice dice = recipe.dice();
  Data data;
  for (std::size_t distance = 0; data.size() < size;) {
    const std::size_t literals = std::min(size, length_up_to(most_literals, dice)) - (data.empty() ? 0 : dice.below(2));
    for (std::size_t i = 0; i < literals; ++i) data.push_back(static_cast<std::uint8_t>(dice.below(alphabet)));
    if (distance == 0 || dice.once_in(new_distance_rarity))
      distance = std::min(data.size(), length_up_to(farthest, dice));
    for (std::size_t left = std::min(size, 2 + length_up_to(longest_match, dice)); left > 0; --left) {
      data.push_back(data[data.size() - distance]);
    }
  }
  return data;
}

inline Data program(Recipe& recipe, std::size_t size) {
  const std::size_t kind = recipe.below(6);
  const std::uint64_t seed = recipe.dice()();
  return kind < 3 ? x86_code(size, kind > 0, seed) : kind < 5 ? arm64_code(size, seed) : opcode_soup(size, seed);
}

}  // namespace huff::test::awkward
