// Finds the short integer behind a float that was printed with more digits than it has. The arithmetic here only
// guesses. A value gets a shape once printing has given its bytes back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "models/columns/floats.hpp"
#include "models/columns/write/numbers.hpp"

namespace huff::models::columns {

/// With fewer digits, a decimal is as short as any 32-bit float.
constexpr std::size_t kFewestDigitsOfAFloat = 8;
constexpr std::size_t kFloatsSampled = 12;

/// A number with blanks in front, a sign, a point and an exponent, as far as it has those.
struct Spelling {
  bool is_negative = false;
  std::uint64_t digits = 0;  ///< The first 19 that count.
  int last_place = 0;        ///< The power of ten that the last of those stands for.
  std::uint8_t significant = 0;
  std::uint8_t decimals = 0;
  bool ends_in_zero = false;
  std::uint8_t point = 0;

  // As in a FloatShape.
  std::uint8_t width = 0;
  std::uint8_t exponent_letter = 0;
  std::uint8_t exponent_digits = 0;
};

std::optional<Spelling> spelling_of(Bytes value);

inline bool looks_like_a_float(Bytes value) {
  const std::optional<Spelling> spelling = spelling_of(value);
  return spelling && spelling->point != 0;
}

/// How the floats of a column were made and printed.
struct FloatPlan {
  FloatShape::Source source;
  std::uint32_t scale;  ///< The least that they need.
  FloatShape::Rounding rounding;
  std::uint8_t significant;  ///< For that kind of rounding.
  std::uint8_t point;
  std::uint8_t fewest_decimals;  ///< Of the sampled values.
};

/// Nothing unless most of these values have more digits than their floats need. `has_fixed_places` says that nearly all
/// values of the column, the short ones too, have the same number of decimals.
std::optional<FloatPlan> plan_floats(std::span<const Bytes> sample, bool has_fixed_places);

/// Tries the plan on each value that is Numbers::kLiteral so far, with the scale and the point of `numbers`.
void parse_floats(const Values& values, const FloatPlan& plan, Numbers& numbers, Arena& arena);

}  // namespace huff::models::columns
