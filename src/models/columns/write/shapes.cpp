#include "models/columns/write/shapes.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "models/columns/loops/loops.hpp"
#include "models/columns/write/distinct.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::columns {
namespace {

constexpr std::uint16_t kLiteral = 0xFFFF;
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

/// Gives each value a shape, and the integer that goes with it.
class ShapeFinder {
 public:
  ShapeFinder(const std::uint8_t* text, std::span<const Value> values, std::span<const std::uint16_t> uses,
              const Workspace& work)
      : text_(text),
        values_(values),
        uses_(uses),
        arena_(work.arena),
        table_(work.arena.take<PatternTable>(1)[0]),
        patterns_(work.arena.take(values.size())),
        shapes_(work.arena) {
    numbers_.integers = arena_.take<std::uint64_t>(values.size());
    numbers_.shape_numbers = arena_.take<std::uint16_t>(values.size());
    loops_of(work.kernel).parse_numbers(text, values, table_, patterns_.data(), numbers_.integers.data());
    decimals_ = arena_.take<Decimal>(table_.size);
    for (std::size_t i = 0; i < table_.size; ++i) decimals_[i] = as_decimal(table_.patterns[i]);
  }

  /// In a sample of a column: whether so many patterns would leave nothing to gain.
  [[nodiscard]] bool looks_like_text() const {
    return 2 * table_.size > values_.size() || 8 * table_.patterns[0].count > 7 * values_.size();
  }

  std::optional<Numbers> run() {
    if (table_.size == 1) return std::nullopt;
    weigh_patterns();
    are_decimals() ? take_as_decimals() : take_as_patterns();
    numbers_.first_literal = shapes_.size();
    if (shapes_.empty() || !add_literals()) return std::nullopt;
    numbers_.shapes = arena_.take<Numbers::Shape>(shapes_.size());
    std::ranges::copy(shapes_, numbers_.shapes.begin());
    return numbers_;
  }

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

  [[nodiscard]] std::size_t column_size() const { return uses_.empty() ? values_.size() : uses_.size(); }

  /// From a sample of the column. A few odd cells may be many of a dictionary's entries, and must not settle its
  /// shapes.
  void weigh_patterns() {
    constexpr std::size_t kSample = 512;
    const std::size_t stride = column_size() / kSample + 1;
    for (; (sampled_ + 1) * stride <= column_size(); ++sampled_) {
      const std::size_t place = window_start(sampled_, stride);
      const std::size_t i = uses_.empty() ? place : uses_[place];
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
  [[nodiscard]] std::uint32_t best_scale() const {
    std::pair<std::size_t, std::uint32_t> best{SIZE_MAX, 0};
    for (std::uint32_t scale = 0; scale < kMostDecimalDigits; ++scale) {
      const std::size_t misfits = count_decimals(
          [=](const Decimal& one) { return one.decimals > scale || one.whole + scale > kMostDecimalDigits; });
      best = std::min(best, {scale * sampled_ + 21 * misfits, scale});
      if (misfits == 0) break;
    }
    return best.second;
  }

  std::uint16_t decimal_shape(std::uint32_t least_decimals, std::uint32_t width) {
    const std::array fields{static_cast<std::uint8_t>(least_decimals), static_cast<std::uint8_t>(width)};
    const auto is_it = [&](const Numbers::Shape& shape) { return std::ranges::equal(shape.text, fields); };
    const auto number = std::ranges::find_if(shapes_, is_it) - shapes_.begin();
    if (number == std::ssize(shapes_))
      shapes_.push_back({Form::decimal, arena_.make<std::array<std::uint8_t, 2>>(fields)});
    return static_cast<std::uint16_t>(number);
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

  void take_as_decimals() {
    numbers_.scale = static_cast<std::uint8_t>(best_scale());
    numbers_.point = usual_point();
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
        mark_as_literal(i);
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

  /// A pattern that hardly occurs, such as a header's, would only put an outlier among the integers.
  void take_as_patterns() {
    std::array<std::uint16_t, PatternTable::kCapacity> shape_of;
    for (std::size_t i = 0; i < table_.size; ++i) {
      const Pattern& pattern = table_.patterns[i];
      shape_of[i] = i > 0 && pattern.count > 1 ? static_cast<std::uint16_t>(shapes_.size()) : kLiteral;
      if (shape_of[i] != kLiteral) shapes_.push_back({Form::pattern, Bytes(pattern.text).first(pattern.size)});
    }
    for (std::size_t i = 0; i < values_.size(); ++i) {
      numbers_.shape_numbers[i] = shape_of[patterns_[i]];
      literal_count_ += numbers_.shape_numbers[i] == kLiteral;
    }
  }

  void mark_as_literal(std::size_t i) {
    numbers_.shape_numbers[i] = kLiteral;
    ++literal_count_;
  }

  /// Returns false if there are too many different ones.
  bool add_literals() {
    if (literal_count_ == 0) return true;
    const std::span<Value> literals = arena_.take<Value>(literal_count_ + 1);
    for (std::size_t i = 0, count = 0; i < values_.size(); ++i) {
      literals[count] = values_[i];
      count += numbers_.shape_numbers[i] == kLiteral;
    }
    const Entries entries =
        find_entries(text_, literals.first(literal_count_), arena_.take<std::uint16_t>(literal_count_), false, arena_);
    const std::size_t most =
        std::min(8 + std::min(column_size() / 16, values_.size() / 2 + 16), kMostEntries - shapes_.size());
    if (!entries.are_found() || entries.values.size() > most) return false;
    const std::uint16_t* next = entries.numbers.data();
    for (std::uint16_t& shape : numbers_.shape_numbers) {
      if (shape == kLiteral) shape = static_cast<std::uint16_t>(shapes_.size() + *next++);
    }
    for (const Value& entry : entries.values) shapes_.push_back({Form::literal, {text_ + entry.start, entry.size}});
    return true;
  }

  const std::uint8_t* text_;
  std::span<const Value> values_;
  std::span<const std::uint16_t> uses_;
  Arena& arena_;
  PatternTable& table_;
  MutableBytes patterns_;
  std::span<Decimal> decimals_;
  ArenaVector<Numbers::Shape> shapes_;
  std::size_t literal_count_ = 0;
  std::array<std::uint16_t, PatternTable::kCapacity> weights_{};  ///< How many of the sampled values have each pattern.
  std::size_t sampled_ = 0;
  std::size_t plain_decimals_ = 0;
  Numbers numbers_{};
};

}  // namespace

std::optional<Numbers> parse_numbers(const std::uint8_t* text, std::span<const Value> values,
                                     std::span<const std::uint16_t> uses, const Workspace& work) {
  constexpr std::size_t kSample = 64;
  if (values.size() > 4 * kSample) {
    const Arena::Scope scope(work.arena);
    std::array<Value, kSample> sample;
    for (std::size_t i = 0; i < kSample; ++i) sample[i] = values[i * values.size() / kSample + i % 4];
    if (ShapeFinder(text, sample, {}, work).looks_like_text()) return std::nullopt;
  }
  return ShapeFinder(text, values, uses, work).run();
}

Numbers expand(const Numbers& entries, std::span<const std::uint16_t> entry_numbers, Arena& arena) {
  Numbers numbers = entries;
  numbers.integers = arena.take<std::uint64_t>(entry_numbers.size());
  numbers.shape_numbers = arena.take<std::uint16_t>(entry_numbers.size());
  for (std::size_t i = 0; i < entry_numbers.size(); ++i) {
    numbers.integers[i] = entries.integers[entry_numbers[i]];
    numbers.shape_numbers[i] = entries.shape_numbers[entry_numbers[i]];
  }
  return numbers;
}

}  // namespace huff::models::columns
