// A value is read by the fields of the shape that the value before had. Only if that fails does its notation guess
// another. Reading accepts just the text that printing gives, so it is also the proof that the value comes back.
#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "models/columns/day_text.hpp"
#include "models/columns/write/notations.hpp"
#include "models/columns/write/parse_floats.hpp"
#include "models/columns/write/shapes.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::columns {
namespace {

constexpr auto kHexDigits = [] {
  std::array<std::array<std::uint8_t, 256>, 2> digits{};
  for (std::size_t i = 0; i < 256; ++i) {
    digits[0][i] = hex_digit(static_cast<std::uint8_t>(i), 'a');
    digits[1][i] = hex_digit(static_cast<std::uint8_t>(i), 'A');
  }
  return digits;
}();

constexpr std::uint64_t kNoNumber = UINT64_MAX;  ///< It is larger than any field but those of 64 bits.

/// Takes the numbers of fields from the front of a value. It may look at kWidestField bytes past the end.
struct FieldReader {
  const std::uint8_t* next;
  const std::uint8_t* end;
  bool is_right = true;

  /// A field of a width above 1 must have just that many digits.
  template <class DigitOf>
  std::uint64_t digits(const Field& field, std::uint32_t radix, DigitOf digit_of) {
    std::uint64_t number = 0;
    if (field.width > 1) {
      std::uint32_t largest = 0;
      for (const std::uint8_t* const last = next + field.width; next < last; ++next) {
        largest = std::max(largest, digit_of(*next));
        number = number * radix + digit_of(*next);
      }
      is_right &= largest < radix;
      return number;
    }
    const std::uint8_t* const first = next;
    for (; next < end && digit_of(*next) < radix; ++next) number = number * radix + digit_of(*next);
    is_right &= next == first + 1 || (next > first && next - first <= 16 && *first != '0');
    return number;
  }

  static std::uint32_t decimal_digit(std::uint8_t byte) { return static_cast<std::uint8_t>(byte - '0'); }

  std::uint64_t fraction(const Field& field) {
    const std::uint8_t* const first = next;
    std::uint64_t number = 0;
    for (; next < end && is_digit(*next); ++next) number = 10 * number + decimal_digit(*next);
    const auto count = static_cast<std::size_t>(next - first);
    if (count < field.width || count > kFractionDigits || (count > field.width && next[-1] == '0')) return kNoNumber;
    return number * kPowersOfTen[kFractionDigits - count];
  }

  std::uint64_t name(const Field& field) {
    const std::string_view rest(reinterpret_cast<const char*>(next),
                                static_cast<std::size_t>(std::max(next, end) - next));
    const std::span<const std::string_view> names = names_in(field.style);
    for (std::size_t i = 0; i < names.size() && rest.size() >= 2; ++i) {
      const std::string_view one = names[i].substr(0, field.width);
      if (one.empty() || one[0] != rest[0] || !rest.starts_with(one)) continue;
      next += one.size();
      return i;
    }
    return kNoNumber;
  }

  std::uint64_t number(const Field& field) {
    if (field.style == Style::decimal && field.width == 2) [[likely]] {
      const std::uint32_t tens = decimal_digit(*next++);
      const std::uint32_t ones = decimal_digit(*next++);
      is_right &= std::max(tens, ones) <= 9;
      return 10 * tens + ones;
    }
    if (field.style == Style::decimal) return digits(field, 10, decimal_digit);
    if (field.style == Style::blank_padded) {  // Notations make it only for a day.
      const bool is_padded = *next == ' ';
      is_right &= *next != '0';
      next += is_padded ? 1 : 0;
      const std::uint64_t day = digits({.width = 1}, 10, decimal_digit);
      return is_padded == (day < 10) ? day : kNoNumber;
    }
    if (field.style <= Style::upper_hex) {
      const auto& table = kHexDigits[field.style == Style::upper_hex ? 1 : 0];
      return digits(field, 16, [&](std::uint8_t byte) { return std::uint32_t{table[byte]}; });
    }
    return field.style == Style::fraction ? fraction(field) : field.style == Style::nothing ? 0 : name(field);
  }
};

std::optional<Words> read_words(std::span<const Field> fields, Bytes value) {
  FieldReader in{value.data(), value.data() + value.size()};
  std::uint64_t low = 0;
  std::uint64_t high = 0;
  for (const Field field : fields) {
    const std::uint64_t differing = load_le<std::uint64_t>(in.next) ^ field.text;
    in.is_right &= static_cast<std::size_t>(std::countr_zero(differing)) >= 8U * field.text_size;
    in.next += field.text_size;
    const std::uint64_t number = in.number(field);
    if (!in.is_right || number > field.bits.mask() || in.next > in.end) return std::nullopt;
    (field.bits.position < 64 ? low : high) |= number << field.bits.position % 64;
  }
  return in.next == in.end ? std::optional(Words{low, high}) : std::nullopt;
}

struct FieldNotation {
  Form form;
  std::optional<FieldList> (*shape_of)(Bytes value);
};

class FieldParser {
 public:
  FieldParser(const FieldNotation& notation, std::size_t scale, Arena& arena)
      : notation_(notation), scale_(scale), calendar_(scale), shapes_(arena), fields_(arena) {}

  struct Shape {
    FieldList list;
    std::size_t first_field;
    std::size_t field_count;
    Words printed{};            ///< The bits that its fields have.
    bool has_overlaps = false;  ///< Two fields that share bits could be read with two values, and would print one.
    std::int64_t zone = 0;
    DayText day{};
    std::uint16_t number = Numbers::kLiteral;  ///< Among the column's, once a value has it.
  };

  [[nodiscard]] std::size_t shape_count() const { return shapes_.size(); }

  /// The shape of a value, and its integers. Null for a literal.
  Shape* parse(Bytes value, Words& integers) {
    if (last_ < shapes_.size() && read(shapes_[last_], value, integers)) [[likely]] {
      return &shapes_[last_];
    }
    // Times from several zones take turns.
    for (std::size_t number = 0; number < std::min(shapes_.size(), kMostZones) && notation_.form == Form::time;
         ++number) {
      if (const std::optional<std::uint64_t> time = shapes_[number].day.read(value)) {
        integers = {*time, 0};
        return &shapes_[last_ = number];
      }
    }
    if (value.size() > kLongestWithFields || value.size() < 3) return nullptr;
    const std::optional<FieldList> list = notation_.shape_of(value);
    const std::size_t number = list ? find_or_add(*list) : shapes_.size();
    if (number == shapes_.size() || !read(shapes_[number], value, integers)) return nullptr;
    return &shapes_[last_ = number];
  }

 private:
  static constexpr std::size_t kMostShapes = 256;  ///< A value with a new one searches them.

  static constexpr std::size_t kMostZones = 32;

  std::size_t find_or_add(const FieldList& list) {
    const auto is_it = [&](const Shape& one) { return std::ranges::equal(one.list.bytes(), list.bytes()); };
    const auto number = static_cast<std::size_t>(std::ranges::find_if(shapes_, is_it) - shapes_.begin());
    if (number < shapes_.size() || number == kMostShapes) return number;
    Shape& shape = shapes_.emplace_back(Shape{list, fields_.size(), 0});
    if (notation_.form == Form::time)
      shape.zone = static_cast<std::int16_t>(load_le<std::uint16_t>(list.bytes().data()));
    read_fields(list.bytes().subspan(notation_.form == Form::time ? sizeof(std::int16_t) : 0), fields_);
    shape.field_count = fields_.size() - shape.first_field;
    for (const Field& field : fields_of(shape)) {
      if (field.style == Style::nothing) continue;
      shape.has_overlaps = shape.has_overlaps || field.bits.in(shape.printed) != 0;
      field.bits.put(field.bits.mask(), shape.printed);
    }
    return number;
  }

  [[nodiscard]] std::span<const Field> fields_of(const Shape& shape) const {
    return std::span(fields_).subspan(shape.first_field, shape.field_count);
  }

  bool read(Shape& shape, Bytes value, Words& integers) {
    const std::optional<std::uint64_t> time = shape.day.read(value);
    if (time) integers = {*time, 0};
    return time || read_slowly(shape, value, integers);
  }

  bool read_slowly(Shape& shape, Bytes value, Words& integers) {
    const std::optional<Words> words = read_words(fields_of(shape), value);
    if (!words || shape.has_overlaps) return false;
    if (notation_.form != Form::time) return integers = *words, true;

    // Any unit that is out of range, and a wrong weekday, would come back as another.
    integers = {time_of(*words, shape), 0};
    const std::optional<Words> again = calendar_.units_of(integers[0], shape.zone);
    if (!again || ((*again)[0] & shape.printed[0]) != (*words)[0] || ((*again)[1] & shape.printed[1]) != (*words)[1])
      return false;
    shape.day.learn(fields_of(shape), *again, integers[0], scale_);
    return true;
  }

  /// Without a year it is 2000, which has a 29th of February.
  std::uint64_t time_of(const Words& units, const Shape& shape) {
    const auto has = [&](BitRange unit) { return unit.in(shape.printed) != 0; };
    if (const std::uint64_t date = units[0] >> unit::kDay.position | (has(unit::kYear) ? 0 : std::uint64_t{1} << 63);
        date != date_) {
      const auto of_century = static_cast<int>(unit::kYearOfCentury.in(units));
      const int year =
          has(unit::kYear) ? static_cast<int>(unit::kYear.in(units)) : of_century + (of_century < 69 ? 2000 : 1900);
      const auto month = static_cast<unsigned>(std::clamp<std::uint64_t>(unit::kMonth.in(units), 1, 12));
      const std::chrono::sys_days first = std::chrono::year{year} / std::chrono::month{month} / 1;
      day_ = static_cast<std::uint64_t>(first.time_since_epoch().count()) +
             std::max<std::uint64_t>(unit::kDay.in(units), 1) - 1;
      date_ = date;
    }
    const std::uint64_t hour = unit::kHour.in(units) + unit::kHourOfHalf.in(units) % 12 + 12 * unit::kHalf.in(units);
    const std::uint64_t minute =
        (day_ * 24 + hour) * 60 + unit::kMinute.in(units) - static_cast<std::uint64_t>(shape.zone);
    const std::uint64_t second = minute * 60 + unit::kSecond.in(units);
    if (scale_ == 0) return second;
    const auto nanoseconds_each = static_cast<std::uint32_t>(kPowersOfTen[kFractionDigits - scale_]);
    return second * kPowersOfTen[scale_] + static_cast<std::uint32_t>(unit::kNanosecond.in(units)) / nanoseconds_each;
  }

  FieldNotation notation_;
  std::size_t scale_;
  Calendar calendar_;
  ArenaVector<Shape> shapes_;
  ArenaVector<Field> fields_;
  std::size_t last_ = SIZE_MAX;
  std::uint64_t date_ = UINT64_MAX;  ///< The units that `day_` was made from.
  std::uint64_t day_ = 0;
};

constexpr std::size_t kSampled = 24;

/// The values of a sample that are no placeholder, such as "NA", and what their bytes suggest.
struct NotationSample {
  explicit NotationSample(const Values& column) {
    const std::size_t wanted = std::min(kSampled, column.size() / 4 + 4);
    const std::size_t stride = (column.size() - 1) / wanted + 1;
    for (std::size_t i = 0; (i + 1) * stride <= column.size(); ++i) {
      const Bytes value = column[window_start(i, stride)];
      if (value.size() < 4 || value.size() > kLongestWithFields) continue;
      // Three values rule out nearly all other columns.
      if (count == 3 && with_marks + with_hex_letters == 0) return;
      add(value);
    }
  }

  void add(Bytes value) {
    std::size_t digits = 0;
    std::size_t marks = 0;
    std::size_t hex_letters = 0;
    std::size_t run = 0;
    for (std::size_t i = 0; i < value.size(); ++i) {
      const std::uint8_t byte = value[i];
      digits += is_digit(byte);
      marks += byte == ':' ? 2U : i > 0 && (byte == '-' || byte == '/' || byte == '.' || byte == ' ') ? 1U : 0U;
      hex_letters += digits > 0 && hex_digit(byte | 0x20, 'a') - 10U < 6;  // Letters in front may be a mere prefix.
      run = is_digit(byte) ? run + 1 : 0;
      if (run > 0 && i >= run + 3 && value[i - run - 3] == ':' && (value[i - run] | 2) == '.')
        scale = std::max(scale, run);
    }
    if (digits == 0) return;
    values[count++] = value;
    with_marks += marks >= 2;
    with_hex_letters += hex_letters > 0 && 2 * (digits + hex_letters) > value.size() && !looks_like_a_float(value);
  }

  std::array<Bytes, kSampled> values;
  std::size_t count = 0;
  std::size_t with_marks = 0;
  std::size_t with_hex_letters = 0;
  std::size_t scale = 0;  ///< The most digits in a fraction of a second.
};

std::optional<Numbers> parse_all(const Values& values, FieldParser& parser, Form form, Arena& arena) {
  Numbers numbers(values.size(), arena);
  if (form != Form::time) numbers.seconds = arena.take<std::uint64_t>(values.size());
  std::uint64_t all_seconds = 0;
  for (std::size_t i = 0, misses = 0; i < values.size(); ++i) {
    Words integers{};
    FieldParser::Shape* const shape = parser.parse(values[i], integers);
    if (shape == nullptr && values[i].size() > 4 && ++misses > values.size() / 8 + 8) return std::nullopt;
    if (shape != nullptr && shape->number == Numbers::kLiteral)
      shape->number = numbers.shape_for(form, shape->list.bytes(), arena);
    numbers.shape_numbers[i] = shape != nullptr ? shape->number : Numbers::kLiteral;
    numbers.integers[i] = integers[0];
    if (form != Form::time) all_seconds |= numbers.seconds[i] = integers[1];
  }
  if (all_seconds == 0) numbers.seconds = {};
  return numbers.add_literals(values, arena) ? std::optional(std::move(numbers)) : std::nullopt;
}

}  // namespace

std::optional<Numbers> parse_fields(const Values& values, Arena& arena) {
  const NotationSample sample(values);
  const bool has_marks = 2 * sample.with_marks > sample.count;
  const bool is_dotted = sample.count > 0 && std::ranges::count(sample.values[0], '.') >= 2;
  const std::array candidates{
      std::pair{has_marks && !is_dotted, FieldNotation{Form::time, month_first_time_shape}},
      std::pair{has_marks, FieldNotation{Form::time, day_first_time_shape}},
      std::pair{has_marks && is_dotted, FieldNotation{Form::bit_fields, ipv4_shape}},
      std::pair{4 * sample.with_hex_letters > sample.count, FieldNotation{Form::bit_fields, hex_shape}},
  };
  for (const auto& [is_likely, notation] : candidates) {
    if (!is_likely) continue;
    // The sample also leaves the parser at the shape that suits most values, so the first need no shape of their own.
    const std::size_t scale = notation.form == Form::time ? std::min(sample.scale, kFractionDigits) : 0;
    FieldParser parser(notation, scale, arena);
    std::size_t misses = 0;
    for (std::size_t i = 0; i < sample.count && 12 * misses <= sample.count; ++i) {
      Words integers{};
      misses += parser.parse(sample.values[i], integers) == nullptr;
    }
    if (12 * misses > sample.count || 2 * parser.shape_count() > sample.count + 8) continue;
    std::optional<Numbers> numbers = parse_all(values, parser, notation.form, arena);
    if (numbers) numbers->scale = static_cast<std::uint8_t>(scale);
    return numbers;
  }
  return std::nullopt;
}

}  // namespace huff::models::columns
