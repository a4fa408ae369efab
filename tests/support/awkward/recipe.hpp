// The two sources of an awkward input: a recipe makes the decisions about its structure, and dice fill in the values.
//
// No expression may draw twice unless the language orders the draws. Compilers evaluate operands and arguments in
// different orders, and the input must be the same everywhere.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <type_traits>

#include "bitio/bytes.hpp"

namespace huff::test::awkward {

/// The output function of SplitMix64.
constexpr std::uint64_t scrambled(std::uint64_t x) {
  x = (x ^ x >> 30) * 0xBF58'476D'1CE4'E5B9;
  x = (x ^ x >> 27) * 0x94D0'49BB'1331'11EB;
  return x ^ x >> 31;
}

/// A rarity of n stands for once in n times, and this one for never.
constexpr std::size_t kNever = 0;

/// Unlike `Random`, it costs nothing to seed, so every column and every word can have its own.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(scrambled(seed)) {}

  std::uint64_t operator()() { return scrambled(state_ += 0x9E37'79B9'7F4A'7C15); }

  /// `limit` is less than 2^32.
  std::size_t below(std::size_t limit) { return static_cast<std::size_t>(((*this)() >> 32) * limit >> 32); }

  /// Small results are far more likely than large ones.
  std::size_t skewed_below(std::size_t limit) { return below(1 + below(1 + below(limit))); }

  bool once_in(std::size_t rarity) { return rarity != kNever && below(rarity) == 0; }

 private:
  std::uint64_t state_;
};

/// Each decision takes one byte. When the bytes have run out, dice decide.
class Recipe {
 public:
  Recipe(Bytes bytes, std::uint64_t seed) : bytes_(bytes), dice_(seed) {}

  /// `limit` is at most 256.
  std::size_t below(std::size_t limit) {
    const Bytes byte = take(1);
    const auto otherwise = static_cast<std::uint8_t>(dice_());
    return (byte.empty() ? otherwise : byte[0]) % limit;
  }

  bool once_in(std::size_t rarity) { return below(rarity) == rarity - 1; }

  /// The next `size` bytes, as a recipe of their own. However many of them are used, later decisions keep their places.
  Recipe part(std::size_t size) { return {take(size), dice_()}; }

  Dice dice() { return Dice(dice_()); }

 private:
  Bytes take(std::size_t size) {
    const Bytes taken = bytes_.first(std::min(size, bytes_.size()));
    bytes_ = bytes_.subspan(taken.size());
    return taken;
  }

  Bytes bytes_;
  Dice dice_;
};

/// An option that is listed several times is so much more likely.
template <class T = std::size_t, class RecipeOrDice>
T pick(RecipeOrDice& source, std::initializer_list<std::type_identity_t<T>> options) {
  return options.begin()[source.below(options.size())];
}

/// The rarity of an anomaly. Most are absent, since a model is chosen only for data that is mostly regular.
inline std::size_t pick_rarity(Recipe& recipe) {
  return pick(recipe, {kNever, kNever, kNever, kNever, kNever, kNever, kNever, kNever, kNever, kNever, 5000, 1000, 300,
                       60, 16, 3});
}

}  // namespace huff::test::awkward
