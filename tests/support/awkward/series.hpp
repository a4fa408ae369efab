// The integers behind one column, whether it is written as text or in binary. All arithmetic on them wraps around.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "support/awkward/recipe.hpp"

namespace huff::test::awkward {

constexpr std::uint64_t power_of_ten(std::size_t exponent) {
  std::uint64_t power = 1;
  for (; exponent > 0; --exponent) power *= 10;
  return power;
}

/// At or beside the limit of an integer type, or of a number of digits, with either sign.
inline std::uint64_t near_a_limit(Dice& dice) {
  const std::uint64_t limit = dice.once_in(2)
                                  ? std::uint64_t{1} << pick(dice, {0, 7, 8, 15, 16, 23, 24, 31, 32, 51, 53, 62, 63})
                                  : power_of_ten(dice.below(20));
  const std::uint64_t value = limit + dice.below(3) - 1;
  return dice.once_in(3) ? 0 - value : value;
}

/// From -range / 2 to about range / 2.
inline std::uint64_t around_zero(Dice& dice, std::size_t range) { return std::uint64_t{dice.below(range)} - range / 2; }

class Series {
 public:
  static constexpr std::size_t kDecisions = 7;

  /// Series of one recipe are alike, and differ by their dice.
  Series(Recipe recipe, Dice dice)
      : dice_(dice),
        shape_(static_cast<Shape>(recipe.below(kShapeCount))),
        range_(pick(recipe, {2, 3, 5, 12, 24, 60, 130, 255, 257, 1000, 5000, 60000, 1 << 24, 1 << 30})),
        origin_(origin_of(recipe.below(12))),
        factor_(pick<std::uint64_t>(recipe, {1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             1,
                                             UINT64_MAX,
                                             2,
                                             5,
                                             100,
                                             256,
                                             257,
                                             86400,
                                             1'000'000'000,
                                             (std::uint64_t{1} << 40) + 1})),
        change_rarity_(pick(recipe, {1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 10, 100, 600})),
        outlier_rarity_(pick_rarity(recipe)),
        columns_back_(pick(recipe, {1, 1, 1, 2, 3, 7})) {}

  /// `earlier` has the values of the columns before this one, in the same row.
  std::uint64_t next(std::span<const std::uint64_t> earlier) {
    if (dice_.once_in(outlier_rarity_)) return dice_.once_in(2) ? near_a_limit(dice_) : dice_();
    if (change_rarity_ == 1 || dice_.once_in(change_rarity_)) {
      const std::uint64_t other =
          earlier.size() >= columns_back_ ? earlier[earlier.size() - columns_back_] : dice_() % 50;
      before_last_ = std::exchange(last_, step(other));
      ++count_;
    }
    return shape_ == Shape::same_as_other ? last_ : origin_ + factor_ * last_;
  }

 private:
  enum class Shape : std::uint8_t {
    constant,
    counter,
    cycle,
    rising,
    walk,
    curve,
    tone,
    uniform,
    skewed,
    scattered,
    ever_more_values,
    any_magnitude,
    limits,
    after_its_last,
    same_as_other,
    near_other,
    settled_by_other,
  };
  static constexpr std::size_t kShapeCount = static_cast<std::size_t>(Shape::settled_by_other) + 1;

  std::uint64_t origin_of(std::size_t decision) {
    if (decision < 6) return 0;
    if (decision < 8) return around_zero(dice_, 2000);
    if (decision < 9) return 1'700'000'000;
    const std::uint64_t limit = near_a_limit(dice_);
    return limit - dice_.skewed_below(2000);  // A series that rises will cross the limit.
  }

  std::uint64_t step(std::uint64_t other) {
    const auto last = static_cast<std::int64_t>(last_);
    switch (shape_) {
      case Shape::constant:
        return 0;
      case Shape::counter:
        return count_;
      case Shape::cycle:
        return count_ % range_;
      case Shape::rising:
        return last_ + dice_.below(range_);
      case Shape::walk:
        return last_ + around_zero(dice_, range_ | 1);
      case Shape::curve:
        return 2 * last_ - before_last_ + around_zero(dice_, 3);
      case Shape::tone:  // A damped resonator that is driven by noise. Its pitch goes with the range.
        return static_cast<std::uint64_t>(((500 - static_cast<std::int64_t>(range_ * 61 % 900)) * last -
                                           254 * static_cast<std::int64_t>(before_last_)) /
                                          256) +
               around_zero(dice_, range_);
      case Shape::uniform:
        return dice_.below(range_);
      case Shape::skewed:
        return dice_.skewed_below(range_);
      case Shape::scattered:
        return scrambled(dice_.skewed_below(range_)) % 1'000'000;
      case Shape::ever_more_values:
        return scrambled(dice_() % (1 + count_ / 4)) % range_;
      case Shape::any_magnitude: {
        const std::size_t shift = dice_.below(64);
        return dice_() >> shift;
      }
      case Shape::limits:
        return near_a_limit(dice_);
      case Shape::after_its_last:
        return (dice_.once_in(20) ? dice_() : scrambled(last_ + 1)) % range_;
      case Shape::same_as_other:
        return other;
      case Shape::near_other:
        return other + dice_.skewed_below(range_);
      case Shape::settled_by_other:
        return scrambled(other) % range_;
    }
    return 0;
  }

  Dice dice_;
  Shape shape_;
  std::size_t range_;
  std::uint64_t origin_;
  std::uint64_t factor_;
  std::size_t change_rarity_;
  std::size_t outlier_rarity_;
  std::size_t columns_back_;
  std::uint64_t last_ = 0;
  std::uint64_t before_last_ = 0;
  std::uint64_t count_ = 0;
};

/// A recipe has room for so many columns, with so many decisions each. Dice make up any further columns.
constexpr std::size_t kColumnsInRecipe = 8;
constexpr std::size_t kColumnDecisions = 12;

/// Columns that are all different, or that repeat the first one or the first few, as the channels of a sound do.
template <class Column, class... Arguments>
std::vector<Column> make_columns(Recipe& recipe, std::size_t count, const Arguments&... arguments) {
  const std::size_t period = pick(recipe, {count, count, count, count, count, 1, 1, 3});
  Recipe all = recipe.part(kColumnsInRecipe * kColumnDecisions);
  Dice seeds = recipe.dice();
  std::vector<Recipe> recipes;
  std::vector<Column> columns;
  while (columns.size() < count) {
    if (recipes.size() < period) recipes.push_back(all.part(kColumnDecisions));
    columns.emplace_back(recipes[columns.size() % period], Dice(seeds()), arguments...);
  }
  return columns;
}

}  // namespace huff::test::awkward
