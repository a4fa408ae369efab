// The kernel gives each value a pattern and the integer that its digits spell. Most columns are decimals, and their
// patterns become a few shapes on one scale. In any other column, the patterns are the shapes.
#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "models/columns/loops/loops.hpp"
#include "models/columns/write/parse_floats.hpp"
#include "models/columns/write/shapes.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::columns {
namespace {

constexpr std::uint16_t kLiteral = Numbers::kLiteral;
constexpr std::uint16_t kNoShapeYet = 0xFFFE;

/// A pattern of blanks, a sign, digits, and a point with more digits.
struct Decimal {
  bool is_one = false;
  bool is_padded = false;
  bool is_negative = false;
  std::uint8_t point = 0;  ///< 0 if it has none.
  std::uint32_t whole = 0;
  std::uint32_t decimals = 0;
};

Decimal as_decimal(const Pattern& pattern) {
  std::string_view rest(reinterpret_cast<const char*>(pattern.text.data()), pattern.size);
  const auto take_all = [&](char wanted) {
    const std::size_t count = std::min(rest.find_first_not_of(wanted), rest.size());
    rest.remove_prefix(count);
    return static_cast<std::uint32_t>(count);
  };
  Decimal decimal;
  decimal.is_padded = take_all(' ') > 0;
  const std::uint32_t signs = take_all('-');
  decimal.is_negative = signs > 0;
  decimal.whole = take_all('0');
  if (rest.size() > 1 && (rest[0] == '.' || rest[0] == ',') && rest[1] == '0') {
    decimal.point = static_cast<std::uint8_t>(rest[0]);
    rest.remove_prefix(1);
    decimal.decimals = take_all('0');
  }
  decimal.is_one = rest.empty() && signs <= 1 && decimal.whole > 0 && pattern.digits <= kMostDecimalDigits;
  return decimal;
}

/// Whether some values end with an exponent. Its digits would be the noisy end of their integers.
bool has_exponents(const Values& values) {
  constexpr std::size_t kSample = 16;
  for (std::size_t i = 0; i < values.size(); i += values.size() / kSample + 1) {
    if (digits_in_exponent(values[i]) > 0 && spelling_of(values[i])) return true;
  }
  return false;
}

/// Gives each value a shape, and the integer that goes with it.
class ShapeFinder {
 public:
  ShapeFinder(const Values& values, const Workspace& work)
      : values_(values),
        arena_(work.arena),
        table_(work.arena.take<PatternTable>(1)[0]),
        patterns_(work.arena.take(values.size())),
        numbers_(values.size(), work.arena) {
    table_.keeps_exponents = has_exponents(values);
    loops_of(work.kernel).parse_numbers(values.text, values.all, table_, patterns_.data(), numbers_.integers.data());
    decimals_ = arena_.take<Decimal>(table_.size);
    for (std::size_t i = 0; i < table_.size; ++i) decimals_[i] = as_decimal(table_.patterns[i]);
  }

  /// In a sample of a column: whether so many patterns would leave nothing to gain.
  [[nodiscard]] bool looks_like_text() const {
    return (2 * table_.size > values_.size() && !table_.keeps_exponents) ||
           8 * table_.patterns[0].count > 7 * values_.size();
  }

  std::optional<Numbers> run(bool may_have_floats) {
    if (table_.size == 1) return std::nullopt;
    weigh_patterns();
    if (const std::optional<FloatPlan> floats = may_have_floats ? plan_for_floats() : std::nullopt) {
      take_as_floats(*floats);
    } else if (are_decimals()) {
      take_as_decimals(best_scale(0), usual_point());
    } else {
      take_as_patterns();
    }
    return numbers_.add_literals(values_, arena_) ? std::optional(std::move(numbers_)) : std::nullopt;
  }

  [[nodiscard]] bool has_tried_floats() const { return has_tried_floats_; }

 private:
  /// What `take_as_decimals` needs to know of a pattern.
  struct Conversion {
    std::uint64_t least;                  ///< Below this, the digits start with a zero that printing would not give.
    std::uint64_t factor;                 ///< With the sign.
    std::array<std::uint16_t, 2> shapes;  ///< By whether the last digit is 0.
  };

  [[nodiscard]] static std::uint64_t least_of(const Decimal& decimal) {
    return decimal.whole > 1 ? kPowersOfTen[decimal.whole + decimal.decimals - 1] : decimal.is_negative ? 1 : 0;
  }

  /// From a sample of the column. A few odd cells may be many of a dictionary's entries, and must not settle its
  /// shapes.
  void weigh_patterns() {
    constexpr std::size_t kSample = 512;
    const std::size_t stride = values_.column_size() / kSample + 1;
    for (; (sampled_ + 1) * stride <= values_.column_size(); ++sampled_) {
      const std::size_t place = window_start(sampled_, stride);
      const std::size_t i = values_.uses.empty() ? place : values_.uses[place];
      const Decimal& decimal = decimals_[patterns_[i]];
      ++weights_[patterns_[i]];
      plain_decimals_ += decimal.is_one && numbers_.integers[i] >= least_of(decimal);
    }
  }

  /// A pattern has a fixed number of digits, so decimals save its cost, and give values their true distances.
  [[nodiscard]] bool are_decimals() const { return 16 * plain_decimals_ > 15 * (sampled_ - weights_[0]); }

  template <class Counts>
  [[nodiscard]] std::size_t count_decimals(Counts counts) const {
    std::size_t count = 0;
    for (std::size_t i = 1; i < table_.size; ++i) {
      if (decimals_[i].is_one && counts(decimals_[i])) count += weights_[i];
    }
    return count;
  }

  /// Each further decimal place costs every value 3.3 bits, and a value that does not fit about 70.
  [[nodiscard]] std::uint32_t best_scale(std::uint32_t least) const {
    std::pair<std::size_t, std::uint32_t> best{SIZE_MAX, 0};
    for (std::uint32_t scale = least; scale < kMostDecimalDigits; ++scale) {
      const std::size_t misfits = count_decimals(
          [=](const Decimal& one) { return one.decimals > scale || one.whole + scale > kMostDecimalDigits; });
      best = std::min(best, {scale * sampled_ + 21 * misfits, scale});
      if (misfits == 0) break;
    }
    return best.second;
  }

  std::uint16_t decimal_shape(std::uint32_t least_decimals, std::uint32_t width) {
    const std::array fields{static_cast<std::uint8_t>(least_decimals), static_cast<std::uint8_t>(width)};
    return numbers_.shape_for(Form::decimal, fields, arena_);
  }

  [[nodiscard]] std::uint8_t usual_point() const {
    const auto count_with = [&](std::uint8_t point) {
      return count_decimals([=](const Decimal& one) { return one.point == point; });
    };
    return count_with(',') > count_with('.') ? ',' : '.';
  }

  /// Most columns keep their trailing zeros up to some place, and drop the rest.
  [[nodiscard]] std::uint32_t usual_least_decimals() const {
    for (std::uint32_t places = 0; places < numbers_.scale; ++places) {
      const std::size_t as_short = count_decimals([=](const Decimal& one) { return one.decimals <= places; });
      if (64 * as_short >= sampled_) return places;
    }
    return numbers_.scale;
  }

  /// Most columns are padded to one width, or not at all.
  [[nodiscard]] std::uint32_t usual_padded_width() const {
    std::pair<std::size_t, std::uint32_t> best{0, 0};
    for (std::size_t i = 1; i < table_.size; ++i) {
      if (decimals_[i].is_padded) best = std::max(best, {table_.patterns[i].count, table_.patterns[i].size});
    }
    return best.second;
  }

  [[nodiscard]] Conversion conversion_of(const Decimal& one) const {
    const bool fits = one.is_one && one.decimals <= numbers_.scale &&
                      one.whole + numbers_.scale <= kMostDecimalDigits &&
                      (one.point == 0 || one.point == numbers_.point);
    if (!fits) return {UINT64_MAX, 0, {}};
    const std::uint64_t factor = kPowersOfTen[numbers_.scale - one.decimals];
    return {least_of(one), one.is_negative ? 0 - factor : factor, {kNoShapeYet, kNoShapeYet}};
  }

  void take_as_decimals(std::uint32_t scale, std::uint8_t point) {
    numbers_.scale = static_cast<std::uint8_t>(scale);
    numbers_.point = point;
    const std::uint32_t usual_decimals = usual_least_decimals();
    const std::uint32_t usual_width = usual_padded_width();
    const std::span<Conversion> conversions = arena_.take<Conversion>(table_.size);
    for (std::size_t i = 0; i < table_.size; ++i) conversions[i] = conversion_of(decimals_[i]);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      Conversion& conversion = conversions[patterns_[i]];
      const std::uint64_t digits = numbers_.integers[i];
      const bool ends_in_zero = digits % 10 == 0;
      std::uint16_t& shape = conversion.shapes[ends_in_zero ? 1 : 0];
      if (digits < conversion.least) [[unlikely]] {
        numbers_.shape_numbers[i] = kLiteral;
        continue;
      }
      if (shape == kNoShapeYet) [[unlikely]] {
        const Decimal& one = decimals_[patterns_[i]];
        const std::uint32_t size = table_.patterns[patterns_[i]].size;
        const std::uint32_t unpadded_width = size >= usual_width ? usual_width : 0;
        shape = decimal_shape(ends_in_zero ? one.decimals : std::min(one.decimals, usual_decimals),
                              one.is_padded ? size : unpadded_width);
      }
      numbers_.shape_numbers[i] = shape;
      numbers_.integers[i] = digits * conversion.factor;
    }
  }

  /// Judges by the values that have many digits, if there are enough of those to matter.
  [[nodiscard]] std::optional<FloatPlan> plan_for_floats() const {
    std::array<bool, PatternTable::kCapacity> is_long{};
    std::array<std::size_t, kLongestNumber> with_places{};
    std::size_t count = 0;
    for (std::size_t i = 1; i < table_.size; ++i) {
      const Pattern& pattern = table_.patterns[i];
      const std::optional<Spelling> spelling = spelling_of(Bytes(pattern.text).first(pattern.size));
      if (spelling) with_places[spelling->decimals] += pattern.count;
      is_long[i] = pattern.digits >= kFewestDigitsOfAFloat && spelling && spelling->point != 0;
      count += is_long[i] ? pattern.count : 0;
    }
    if (256 * count < values_.size() || count < 8) return std::nullopt;
    std::array<Bytes, kFloatsSampled> sample;
    std::size_t found = 0;
    for (std::size_t i = 0; found < sample.size(); ++i, ++found) {
      i = std::max(i, found * values_.size() / sample.size());
      while (i < values_.size() && !is_long[patterns_[i]]) ++i;
      if (i >= values_.size()) break;
      sample[found] = values_[i];
    }
    return plan_floats(std::span(sample).first(found),
                       16 * std::ranges::max(with_places) >= 15 * (values_.size() - table_.patterns[0].count));
  }

  /// Where most values are as short as their decimals, those stay decimals, which print ten times as fast. Otherwise
  /// one shape serves all, whether printing has happened to lengthen a value or not.
  void take_as_floats(const FloatPlan& plan) {
    has_tried_floats_ = true;
    for (Decimal& one : decimals_) one.is_one = one.is_one && one.decimals < plan.fewest_decimals;
    if (plan.source == FloatShape::Source::nearest_double && plan.rounding == FloatShape::Rounding::shortest) {
      take_as_decimals(best_scale(plan.scale), plan.point);
    } else {
      numbers_.scale =
          static_cast<std::uint8_t>(plan.source == FloatShape::Source::float_bits ? 0 : best_scale(plan.scale));
      std::ranges::fill(numbers_.shape_numbers, kLiteral);
      numbers_.point = plan.point;
    }
    parse_floats(values_, plan, numbers_, arena_);
  }

  /// The exponent of a pattern that keeps its own, less the digits after its point: the power of its last digit.
  [[nodiscard]] std::optional<int> last_place_of(std::size_t number) const {
    const Pattern& pattern = table_.patterns[number];
    const std::optional<Spelling> spelling = spelling_of(Bytes(pattern.text).first(pattern.size));
    return spelling && spelling->exponent_letter != 0 ? std::optional(spelling->last_place) : std::nullopt;
  }

  /// With an exponent, a short decimal ends in more zeros the larger it is. Without those, all are on one scale again.
  /// This gives the zeros that each pattern has for certain.
  [[nodiscard]] std::array<std::uint8_t, PatternTable::kCapacity> zeros_of_patterns() const {
    constexpr std::size_t kSample = 128;
    std::array<std::uint8_t, PatternTable::kCapacity> zeros{};
    if (!table_.keeps_exponents) return zeros;
    int finest = INT_MAX;
    for (std::size_t i = 0; i < values_.size(); i += values_.size() / kSample + 1) {
      std::uint64_t digits = numbers_.integers[i];
      const std::optional<int> last = digits > 0 ? last_place_of(patterns_[i]) : std::nullopt;
      int place = last.value_or(INT_MAX);
      for (; last && digits % 10 == 0; digits /= 10) ++place;
      finest = std::min(finest, place);
    }
    for (std::size_t i = 1; i < table_.size && finest != INT_MAX; ++i) {
      const int most = static_cast<int>(table_.patterns[i].digits) - 1;
      zeros[i] = static_cast<std::uint8_t>(std::clamp(finest - last_place_of(i).value_or(finest), 0, most));
    }
    return zeros;
  }

  /// The pattern with a placeholder for each of its digits, but for so many at the end, which stay zeros.
  std::uint16_t pattern_shape(const Pattern& pattern, std::uint32_t zeros) {
    const MutableBytes text = arena_.take(pattern.size);
    std::ranges::copy(Bytes(pattern.text).first(pattern.size), text.begin());
    if (std::ranges::count(text, kPlaceholder) > 0) return kLiteral;
    std::uint32_t places = pattern.digit_places;
    for (std::uint32_t left = pattern.digits - zeros; left > 0; --left, places &= places - 1) {
      text[static_cast<std::size_t>(std::countr_zero(places))] = kPlaceholder;
    }
    numbers_.shapes.push_back({Form::pattern, text});
    return static_cast<std::uint16_t>(numbers_.shapes.size() - 1);
  }

  /// A pattern that hardly occurs, such as a header's, would only put an outlier among the integers.
  void take_as_patterns() {
    const auto zeros = zeros_of_patterns();
    std::array<std::uint16_t, PatternTable::kCapacity> shape_of;
    for (std::size_t i = 0; i < table_.size; ++i) {
      shape_of[i] = i > 0 && table_.patterns[i].count > 1 ? pattern_shape(table_.patterns[i], zeros[i]) : kLiteral;
    }
    for (std::size_t i = 0; i < values_.size(); ++i) numbers_.shape_numbers[i] = shape_of[patterns_[i]];
    for (std::size_t i = 0; table_.keeps_exponents && i < values_.size(); ++i) {
      const std::uint64_t divisor = kPowersOfTen[zeros[patterns_[i]]];
      if (numbers_.integers[i] % divisor != 0) numbers_.shape_numbers[i] = kLiteral;
      numbers_.integers[i] /= divisor;
    }
  }

  Values values_;
  Arena& arena_;
  PatternTable& table_;
  MutableBytes patterns_;
  std::span<Decimal> decimals_;
  bool has_tried_floats_ = false;
  std::array<std::uint16_t, PatternTable::kCapacity> weights_{};  ///< How many of the sampled values have each pattern.
  std::size_t sampled_ = 0;
  std::size_t plain_decimals_ = 0;
  Numbers numbers_;
};

}  // namespace

std::optional<Numbers> parse_digits(const Values& values, const Workspace& work) {
  constexpr std::size_t kSample = 64;
  if (values.size() > 4 * kSample) {
    const Arena::Scope scope(work.arena);
    std::array<Value, kSample> sample;
    for (std::size_t i = 0; i < kSample; ++i) sample[i] = values.all[i * values.size() / kSample + i % 4];
    if (ShapeFinder({values.text, sample}, work).looks_like_text()) return std::nullopt;
  }
  ShapeFinder finder(values, work);
  std::optional<Numbers> numbers = finder.run(true);
  return numbers || !finder.has_tried_floats() ? std::move(numbers) : ShapeFinder(values, work).run(false);
}

}  // namespace huff::models::columns
