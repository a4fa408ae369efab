// Programs often print a float with more digits than it has: 1101.239990 is 1101.24 as a 32-bit float, and
// 50.495000000000005 is the double next to 50.495. Such a shape makes the float from a short integer, and prints it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/columns/format.hpp"

namespace huff::models::columns {

/// The members are the bytes of the shape's body, in their order.
struct FloatShape {
  enum class Source : std::uint8_t { float_bits, negated_float_bits, nearest_float, nearest_double };
  enum class Rounding : std::uint8_t { shortest, significant_digits, decimals };

  static constexpr std::uint8_t kMostDigits = 24;
  static constexpr std::uint8_t kHasPlus = 0x80;

  Source source;
  std::int8_t steps;  ///< So many doubles further from zero.
  Rounding rounding;
  std::uint8_t digits;           ///< How many the rounding keeps.
  std::uint8_t fewest_decimals;  ///< Zeros at the end are dropped or added to make so many.
  std::uint8_t width;
  std::uint8_t exponent_letter;  ///< 0 if there is no exponent.
  std::uint8_t exponent_digits;  ///< The fewest, plus kHasPlus if a positive exponent has a sign.

  [[nodiscard]] bool is_valid() const;
};

/// The text of a float, which is at most kLongestNumber bytes of this.
using FloatText = std::array<char, 4 * kLongestNumber>;

/// Returns the size, or nothing if the shape cannot print this integer. It needs platform::DefaultFloatingPoint.
std::optional<std::size_t> print_float(const FloatShape& shape, std::uint64_t integer, std::size_t scale,
                                       std::uint8_t point, FloatText& text);

}  // namespace huff::models::columns
