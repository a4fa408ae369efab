// std::to_chars rounds exactly, and ignores the locale. So it gives the digits that docs/format.md defines by
// arithmetic.
#include "models/columns/floats.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>
#include <system_error>

namespace huff::models::columns {
namespace {

using Source = FloatShape::Source;
using Rounding = FloatShape::Rounding;

std::optional<double> float_of(const FloatShape& shape, std::uint64_t integer, std::size_t scale) {
  double value = 0;
  if (shape.source <= Source::negated_float_bits) {
    constexpr std::uint32_t kInfinity = 0x7F80'0000;
    if (integer >= kInfinity) return std::nullopt;
    value = std::bit_cast<float>(static_cast<std::uint32_t>(integer));
    if (shape.source == Source::negated_float_bits) value = -value;
  } else {
    value = static_cast<double>(static_cast<std::int64_t>(integer)) / static_cast<double>(kPowersOfTen[scale]);
    if (shape.source == Source::nearest_float) value = static_cast<float>(value);
  }
  if (shape.steps != 0 && value == 0) return std::nullopt;
  return std::bit_cast<double>(std::bit_cast<std::int64_t>(value) + shape.steps);
}

/// A number's digits, and how many of them come before the point. That may be fewer than none, or more than all.
struct Digits {
  std::string_view text;
  int before_point;
};

std::optional<Digits> digits_of(double magnitude, const FloatShape& shape, std::array<char, 2 * kLongestNumber>& room) {
  using std::chars_format;
  char* const first = room.data();
  char* const last = first + room.size();
  const auto [end, error] = shape.rounding == Rounding::shortest
                                ? std::to_chars(first, last, magnitude, chars_format::scientific)
                            : shape.rounding == Rounding::decimals
                                ? std::to_chars(first, last, magnitude, chars_format::fixed, shape.digits)
                                : std::to_chars(first, last, magnitude, chars_format::scientific, shape.digits - 1);
  if (error != std::errc{}) return std::nullopt;

  // Exponents have two digits, since no float of a shape lies outside 10^-46 to 10^39.
  const bool has_exponent = shape.rounding != Rounding::decimals;
  const int exponent = has_exponent ? (10 * (end[-2] - '0') + (end[-1] - '0')) * (end[-3] == '-' ? -1 : 1) : 0;
  char* const digits_end = has_exponent ? end - 4 : end;
  char* const point = std::find(first, digits_end, '.');
  const char* const start = point == digits_end ? first : std::copy_backward(first, point, point + 1);
  return Digits{{start, static_cast<std::size_t>(digits_end - start)}, static_cast<int>(point - first) + exponent};
}

char* put_exponent(int exponent, const FloatShape& shape, char* out) {
  *out++ = static_cast<char>(shape.exponent_letter);
  if (exponent < 0 || shape.exponent_digits >= FloatShape::kHasPlus) *out++ = exponent < 0 ? '-' : '+';
  const int magnitude = std::abs(exponent);
  out = std::fill_n(out, shape.exponent_digits % FloatShape::kHasPlus - (magnitude < 10 ? 1 : 2), '0');
  return std::to_chars(out, out + 2, magnitude).ptr;
}

}  // namespace

bool FloatShape::is_valid() const {
  return source <= Source::nearest_double && rounding <= Rounding::decimals && digits <= kMostDigits &&
         (rounding != Rounding::significant_digits || digits > 0) && fewest_decimals <= kMostDigits &&
         width <= kLongestNumber && exponent_digits % kHasPlus <= 3 &&
         (rounding != Rounding::decimals || exponent_letter == 0);
}

std::optional<std::size_t> print_float(const FloatShape& shape, std::uint64_t integer, std::size_t scale,
                                       std::uint8_t point, FloatText& text) {
  const std::optional<double> value = float_of(shape, integer, scale);
  std::array<char, 2 * kLongestNumber> room;
  const std::optional<Digits> rounded = value ? digits_of(std::abs(*value), shape, room) : std::nullopt;
  if (!rounded) return std::nullopt;
  const int before_point = shape.exponent_letter != 0 ? 1 : rounded->before_point;
  const std::string_view whole = rounded->text.substr(0, static_cast<std::size_t>(std::max(before_point, 0)));
  std::string_view fraction = rounded->text.substr(whole.size());
  while (fraction.ends_with('0')) fraction.remove_suffix(1);

  char* out = text.data();
  if (std::signbit(*value)) *out++ = '-';
  out = std::ranges::copy(whole, out).out;
  out = std::fill_n(out, std::max(before_point, 1) - std::ssize(whole), '0');
  if (!fraction.empty() || shape.fewest_decimals > 0) {
    *out++ = static_cast<char>(point);
    const char* const first_decimal = out;
    if (!fraction.empty()) out = std::ranges::copy(fraction, std::fill_n(out, -before_point, '0')).out;
    out = std::fill_n(out, shape.fewest_decimals - (out - first_decimal), '0');
  }
  if (shape.exponent_letter != 0) out = put_exponent(rounded->before_point - 1, shape, out);

  const auto size = static_cast<std::size_t>(out - text.data());
  if (size > kLongestNumber) return std::nullopt;
  if (size >= shape.width) return size;
  std::fill(text.data(), std::copy_backward(text.data(), out, text.data() + shape.width), ' ');
  return shape.width;
}

}  // namespace huff::models::columns
