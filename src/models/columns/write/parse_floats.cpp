#include "models/columns/write/parse_floats.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <span>

#include "platform/floating_point.hpp"

namespace huff::models::columns {
namespace {

using Source = FloatShape::Source;
using Rounding = FloatShape::Rounding;

constexpr int kFarthestStep = 8;  ///< Sums of more terms drift further, but each further step is a rarer shape.
constexpr int kLargestScale = kMostDecimalDigits - 1;

/// The result is at most a few doubles off.
double times_power_of_ten(double value, int power) {
  constexpr int kLargest = kMostPatternDigits;
  for (; power > kLargest; power -= kLargest) value *= static_cast<double>(kPowersOfTen[kLargest]);
  for (; power < -kLargest; power += kLargest) value /= static_cast<double>(kPowersOfTen[kLargest]);
  const auto factor = static_cast<double>(kPowersOfTen[static_cast<std::size_t>(std::abs(power))]);
  return power < 0 ? value / factor : value * factor;
}

double absolute_value_of(const Spelling& one) {
  return times_power_of_ten(static_cast<double>(one.digits), one.last_place);
}

/// From a float to the next.
template <class Float, class Bits>
double gap_after(Float value) {
  return static_cast<double>(std::bit_cast<Float>(std::bit_cast<Bits>(value) + 1) - value);
}

constexpr double kLargestFloat = 3e38;

/// The magnitude in units of 10^-scale, rounded. Nothing if that has too many digits.
std::optional<std::uint64_t> in_units(const Spelling& one, int scale) {
  const double units = times_power_of_ten(static_cast<double>(one.digits), one.last_place + scale);
  return units < 1e15 ? std::optional(static_cast<std::uint64_t>(std::llrint(units))) : std::nullopt;
}

/// How many doubles lie between the spelled number and so many units, roughly.
double steps_from(std::uint64_t units, int scale, const Spelling& one) {
  const int more_places = -one.last_place - scale;
  if (more_places <= 0 || more_places > int{kMostPatternDigits} || units == 0) return 0;
  const auto excess =
      static_cast<std::int64_t>(one.digits - units * kPowersOfTen[static_cast<std::size_t>(more_places)]);
  return times_power_of_ten(static_cast<double>(excess), one.last_place) /
         gap_after<double, std::uint64_t>(absolute_value_of(one));
}

/// The least scale on which a decimal of a few digits rounds to this float, or to a double near it.
std::optional<int> short_scale(const Spelling& one, Source source) {
  const double magnitude = absolute_value_of(one);
  const double gap = source == Source::nearest_float ? gap_after<float, std::uint32_t>(static_cast<float>(magnitude))
                                                     : 64 * kFarthestStep * gap_after<double, std::uint64_t>(magnitude);
  for (int scale = 0; scale <= kLargestScale && times_power_of_ten(2 * gap, scale) < 1; ++scale) {
    const double decimal = times_power_of_ten(static_cast<double>(in_units(one, scale).value_or(0)), -scale);
    const bool is_it = source == Source::nearest_float
                           ? std::abs(decimal - magnitude) <= (gap + times_power_of_ten(1, one.last_place)) / 2
                           : 64 * std::abs(decimal - magnitude) <= gap;
    if (is_it) return scale;
  }
  return std::nullopt;
}

struct Float {
  FloatShape shape;
  std::uint64_t integer;
};

std::optional<Float> parse_float(Bytes value, const FloatPlan& plan, int scale) {
  const std::optional<Spelling> one = spelling_of(value);
  if (!one || (plan.source != Source::nearest_double && absolute_value_of(*one) > kLargestFloat)) return std::nullopt;
  const bool keeps_zeros = plan.rounding == Rounding::decimals || one->ends_in_zero ||
                           (plan.rounding == Rounding::significant_digits && one->exponent_letter != 0 &&
                            one->decimals + 1 == plan.significant);
  const std::uint8_t digits = plan.rounding == Rounding::decimals ? one->decimals : plan.significant;
  Float found{{plan.source, 0, plan.rounding, digits, keeps_zeros ? one->decimals : std::uint8_t{0}, one->width,
               one->exponent_letter, one->exponent_digits},
              0};
  if (!found.shape.is_valid()) return std::nullopt;
  const auto prints_it = [&](std::int64_t steps) {
    FloatText text;
    found.shape.steps = static_cast<std::int8_t>(steps);
    return print_float(found.shape, found.integer, static_cast<std::size_t>(scale), plan.point, text) == value.size() &&
           std::memcmp(text.data(), value.data(), value.size()) == 0;
  };

  if (plan.source == Source::float_bits) {
    if (one->is_negative) found.shape.source = Source::negated_float_bits;
    found.integer = std::bit_cast<std::uint32_t>(static_cast<float>(absolute_value_of(*one)));
    return prints_it(0) ? std::optional(found) : std::nullopt;
  }
  const std::optional<std::uint64_t> units = in_units(*one, scale);
  if (!units) return std::nullopt;
  found.integer = one->is_negative ? 0 - *units : *units;
  if ((plan.source == Source::nearest_float || plan.rounding != Rounding::shortest) && prints_it(0)) return found;
  const double steps = steps_from(*units, scale, *one);
  if (plan.source == Source::nearest_float || std::abs(steps) > kFarthestStep) return std::nullopt;
  const std::int64_t nearest = std::lrint(steps);
  const std::int64_t side = steps > static_cast<double>(nearest) ? 1 : -1;
  return prints_it(nearest) || prints_it(nearest + side) || prints_it(nearest - side) ? std::optional(found)
                                                                                      : std::nullopt;
}

/// The source and the scale that most of these suit, by arithmetic alone.
std::optional<FloatPlan> likely_source(std::span<const Spelling> sample) {
  const auto is_most = [&](std::size_t count) { return 4 * count >= 3 * sample.size(); };
  const auto with_short_scale = [&](Source source) -> std::optional<FloatPlan> {
    std::size_t count = 0;
    int scale = 0;
    for (std::size_t i = 0; i < sample.size() && is_most(count + sample.size() - i); ++i) {
      const std::optional<int> its = short_scale(sample[i], source);
      count += its && *its + 2 <= -sample[i].last_place;
      scale = std::max(scale, its.value_or(0));
    }
    return is_most(count) ? std::optional(FloatPlan{source, static_cast<std::uint32_t>(scale), {}, 0, 0, 0})
                          : std::nullopt;
  };
  const auto count = [&](auto holds) { return static_cast<std::size_t>(std::ranges::count_if(sample, holds)); };

  // A decimal that merely ends in zeros is short in any case, since the common factor of its column takes those out.
  const bool are_exact = count([](const Spelling& one) { return one.digits % 100 == 0; }) == sample.size();
  const bool are_doubles = is_most(count([](const Spelling& one) { return one.significant >= 15; }));
  if (are_exact && !are_doubles) return std::nullopt;
  if (const auto plan = are_doubles ? with_short_scale(Source::nearest_double) : std::nullopt) return plan;

  const auto is_a_float = [](const Spelling& one) {
    const double magnitude = absolute_value_of(one);
    const double error =
        std::abs(static_cast<double>(static_cast<float>(std::min(magnitude, kLargestFloat))) - magnitude);
    return error <= times_power_of_ten(0.51, one.last_place) + magnitude * 1e-15;
  };
  if (count(is_a_float) < sample.size()) return std::nullopt;
  if (const auto plan = with_short_scale(Source::nearest_float)) return plan;
  const bool have_spare_digits = is_most(count([](const Spelling& one) { return one.significant >= 9; }));
  return have_spare_digits ? std::optional(FloatPlan{Source::float_bits, 0, {}, 0, 0, 0}) : std::nullopt;
}

/// `text` is all that follows the exponent's letter.
std::optional<Spelling> with_exponent(Spelling one, std::uint8_t letter, Bytes text) {
  const bool has_plus = !text.empty() && text[0] == '+';
  const bool is_negative = !text.empty() && text[0] == '-';
  const Bytes digits = text.subspan(has_plus || is_negative ? 1 : 0);
  if (digits.empty() || digits.size() > 3) return std::nullopt;
  int exponent = 0;
  for (const std::uint8_t digit : digits) {
    exponent = 10 * exponent + digit - '0';
    if (!is_digit(digit) || exponent > 99) return std::nullopt;
  }
  one.exponent_letter = letter;
  one.last_place += is_negative ? -exponent : exponent;
  // A negative exponent does not show whether a positive one has a sign. With two digits, it nearly always has.
  const bool has_sign = has_plus || (is_negative && digits.size() > 1);
  one.exponent_digits = static_cast<std::uint8_t>(digits.size() + (has_sign ? FloatShape::kHasPlus : 0));
  return one;
}

}  // namespace

std::optional<Spelling> spelling_of(Bytes value) {
  if (value.size() > kLongestNumber) return std::nullopt;
  Spelling one;
  std::size_t at = 0;
  const auto takes = [&](std::uint8_t wanted) { return at < value.size() && value[at] == wanted && ++at > 0; };
  const auto take_digits = [&] {
    const std::size_t start = at;
    for (; at < value.size() && is_digit(value[at]); ++at) {
      if (one.digits < kPowersOfTen[kMostPatternDigits]) {
        one.digits = 10 * one.digits + value[at] - '0';
      } else {
        ++one.last_place;
      }
      one.significant = static_cast<std::uint8_t>(one.significant + (one.digits > 0 ? 1 : 0));
    }
    return static_cast<std::uint8_t>(at - start);
  };
  while (takes(' ')) one.width = static_cast<std::uint8_t>(value.size());
  one.is_negative = takes('-');
  if (take_digits() == 0) return std::nullopt;
  if (takes('.') || takes(',')) {
    one.point = value[at - 1];
    one.decimals = take_digits();
    one.last_place -= one.decimals;
    one.ends_in_zero = value[at - 1] == '0';
  }
  if (takes('e') || takes('E')) return with_exponent(one, value[at - 1], value.subspan(at));
  return at == value.size() ? std::optional(one) : std::nullopt;
}

std::optional<FloatPlan> plan_floats(std::span<const Bytes> sample, bool has_fixed_places) {
  const platform::DefaultFloatingPoint floating_point;
  std::array<Spelling, kFloatsSampled> room;
  std::size_t count = 0;
  for (const Bytes value : sample) {
    const std::optional<Spelling> one = spelling_of(value);
    if (one && one->digits > 0 && absolute_value_of(*one) < kLargestFloat) room[count++] = *one;
  }
  const std::span<const Spelling> spellings = std::span(room).first(count);
  std::optional<FloatPlan> plan = 2 * count >= kFloatsSampled ? likely_source(spellings) : std::nullopt;
  if (!plan) return std::nullopt;
  plan->point = spellings[0].point;
  plan->fewest_decimals = std::ranges::min(spellings, {}, &Spelling::decimals).decimals;

  for (const Rounding rounding : {Rounding::shortest, Rounding::decimals, Rounding::significant_digits}) {
    if (rounding == Rounding::decimals && !has_fixed_places) continue;
    plan->rounding = rounding;
    plan->significant = rounding == Rounding::significant_digits
                            ? std::ranges::max(spellings, {}, &Spelling::significant).significant
                            : 0;
    std::size_t misses = 0;
    for (std::size_t i = 0; i < sample.size() && misses <= 1; ++i) {
      misses += parse_float(sample[i], *plan, static_cast<int>(plan->scale)) ? 0U : 1U;
    }
    if (misses <= 1) return plan;
  }
  return std::nullopt;
}

void parse_floats(const Values& values, const FloatPlan& plan, Numbers& numbers, Arena& arena) {
  constexpr std::size_t kMostShapes = 256;  // Each value searches them.
  const platform::DefaultFloatingPoint floating_point;
  const std::size_t first = numbers.shapes.size();
  ArenaVector<std::uint64_t> known(arena);
  for (std::size_t i = 0; i < values.size() && known.size() < kMostShapes; ++i) {
    const std::optional<Float> one =
        numbers.shape_numbers[i] == Numbers::kLiteral ? parse_float(values[i], plan, numbers.scale) : std::nullopt;
    if (!one) continue;
    const auto key = std::bit_cast<std::uint64_t>(one->shape);
    const auto number = static_cast<std::size_t>(std::ranges::find(known, key) - known.begin());
    if (number == known.size()) {
      known.push_back(key);
      numbers.shape_for(Form::floating, std::bit_cast<std::array<std::uint8_t, sizeof(FloatShape)>>(one->shape), arena);
    }
    numbers.shape_numbers[i] = static_cast<std::uint16_t>(first + number);
    numbers.integers[i] = one->integer;
  }
}

}  // namespace huff::models::columns
