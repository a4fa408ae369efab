// A column of numbers: its shapes, its integers from their residuals, and their text.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/read/column_reader.hpp"

namespace huff::models::columns {
namespace {

constexpr const char* kBadShape = "a number has a shape that is out of range";

Shape pattern_shape(Bytes pattern) {
  require(pattern.size() <= kLongestNumber, kBadShape);
  Shape shape{};
  shape.form = Form::pattern;
  shape.size = static_cast<std::uint32_t>(pattern.size());
  shape.first_digits.fill(kLongestNumber);
  for (Shuffle& half : shape.scatter) half.fill(kNoPlace);
  std::ranges::copy(pattern, shape.pattern.begin());
  std::size_t digits = 0;
  for (std::size_t place = pattern.size(); place-- > 0;) {
    if (pattern[place] != '0') continue;
    require(++digits <= kMostPatternDigits, kBadShape);
    if (digits <= 16) shape.scatter[place / 16][place % 16] = static_cast<std::uint8_t>(16 - digits);
    if (digits > 16) shape.first_digits[kMostPatternDigits - digits] = static_cast<std::uint8_t>(place);
  }
  require(digits > 0, kBadShape);
  shape.limit = kPowersOfTen[digits];
  return shape;
}

Shape shape_from(Bytes string, std::uint32_t scale) {
  require(!string.empty(), kBadShape);
  const auto form = static_cast<Form>(string[0]);
  const Bytes rest = string.subspan(1);
  if (form == Form::pattern) return pattern_shape(rest);
  Shape shape{};
  shape.form = form;
  if (form == Form::literal) return shape;
  require(form == Form::decimal && rest.size() == 2 && rest[0] <= scale && rest[1] <= kLongestNumber, kBadShape);
  shape.kept_digits = static_cast<std::uint16_t>(0x8000 >> scale | 0x8000 >> (scale - rest[0]));
  shape.size = rest[1];
  shape.limit = kPowersOfTen[kMostDecimalDigits];
  return shape;
}

struct Prediction {
  Predictor predictor;
  std::span<const std::uint64_t> other;
  std::uint64_t start;
  std::uint64_t offset;
  std::uint64_t factor;
};

/// Adds the predictions to the differences, in place.
void restore_integers(const Prediction& prediction, std::span<std::uint64_t> integers) {
  for (std::size_t i = 0; i < std::min(prediction.other.size(), integers.size()); ++i)
    integers[i] += prediction.other[i];
  if (prediction.predictor != Predictor::previous) return;
  std::uint64_t integer = prediction.start;
#pragma GCC unroll 8
  for (std::uint64_t& difference : integers) difference = integer += difference;
}

/// The same where only some values have a `difference`, and the others repeat the integer before them. The differences
/// may be the end of `integers`, and one more can be read. `masks` has all bits set for the shapes with an integer.
void restore_some_integers(const Prediction& prediction, std::span<std::uint64_t> integers,
                           const std::uint64_t* difference, const std::uint16_t* shape_numbers,
                           const std::int16_t* masks) {
  std::uint64_t integer = prediction.start;
  const auto restore = [&](std::size_t first, std::size_t end, auto step_from) {
    for (std::size_t i = first; i < end; ++i) {
      const std::ptrdiff_t mask = masks[shape_numbers[i]];
      integers[i] = integer += step_from(i, *difference) & static_cast<std::uint64_t>(mask);
      difference -= mask;
    }
  };
  if (prediction.predictor == Predictor::previous) {
    return restore(0, integers.size(), [](std::size_t, std::uint64_t step) { return step; });
  }
  const std::uint64_t* const other = prediction.other.data();
  const std::size_t with_other = std::min(prediction.other.size(), integers.size());
  restore(0, with_other, [&](std::size_t i, std::uint64_t from_other) { return other[i] + from_other - integer; });
  restore(with_other, integers.size(), [&](std::size_t, std::uint64_t from_zero) { return from_zero - integer; });
}

Printing printing_of(std::span<const Shape> shapes, std::size_t scale, std::uint8_t point) {
  Printing printing{{}, nullptr, shapes.data(), scale, scale + 1, point, false};
  for (const Shape& shape : shapes) {
    printing.is_padded |= shape.form == Form::decimal && shape.size > 0;
    while (shape.form == Form::pattern && kPowersOfTen[printing.fewest_digits] < shape.limit) ++printing.fewest_digits;
  }
  return printing;
}

}  // namespace

// Only literals that some value has take room. Then all that is printed is part of the block, and so a valid payload
// fits.
void ColumnReader::print_literals(const Strings& texts, std::span<Shape> shapes, Bytes is_used) {
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (shapes[i].form != Form::literal || is_used[i] == 0) continue;
    const Bytes literal = texts[i].subspan(1);
    require(literal.size() <= printed_.size() - printed_size_, "its values are longer than the block");
    std::ranges::copy(literal, printed_.subspan(printed_size_).begin());
    shapes[i].literal = printed_references_.to(printed_size_, literal.size());
    printed_size_ += literal.size();
  }
}

// Many columns keep to a narrow range. Each number that occurs there is printed only once, and found again in a table.
void ColumnReader::print(const Printing& printing, std::size_t shape_count, std::span<Reference> references) {
  Arena& arena = lists_.arena();
  const TextLoops& loops = loops_of(lists_.decoding().kernel);
  const std::span<std::uint16_t> keys = arena.take<std::uint16_t>(references.size());
  const std::uint64_t farthest = loops.distances_from_middle(printing.integers, keys.data());
  if (farthest >= std::min<std::size_t>(keys.size(), UINT16_MAX) / shape_count) {
    printed_size_ = loops.print_numbers(printing, printed_, printed_size_, references.data());
    return;
  }

  const auto range = static_cast<std::uint16_t>(farthest + 1);
  for (std::size_t i = 0; shape_count > 1 && i < keys.size(); ++i) {
    keys[i] = static_cast<std::uint16_t>(keys[i] + range * printing.shape_numbers[i]);
  }
  const MutableBytes occurs = arena.take(range * shape_count);
  std::ranges::fill(occurs, 0);
#pragma GCC unroll 8
  for (const std::uint16_t key : keys) occurs[key] = 1;

  const auto integers = arena.take<std::uint64_t>(occurs.size());
  const auto shape_numbers = arena.take<std::uint16_t>(occurs.size());
  const auto places = arena.take<std::uint16_t>(occurs.size());
  const std::uint64_t middle = printing.integers[keys.size() / 2];
  std::size_t count = 0;
  for (std::size_t shape = 0, key = 0; shape < shape_count; ++shape) {
    for (std::size_t distance = 0; distance < range; ++distance, count += occurs[key++]) {
      integers[count] = middle + unzigzag(distance);
      shape_numbers[count] = static_cast<std::uint16_t>(shape);
      places[count] = static_cast<std::uint16_t>(key);
    }
  }
  Printing distinct = printing;
  distinct.integers = integers.first(count);
  distinct.shape_numbers = shape_numbers.data();
  printed_size_ = loops.print_numbers(distinct, printed_, printed_size_, references.data());
  const auto table = arena.take<Reference>(occurs.size());
  for (std::size_t i = 0; i < count; ++i) table[places[i]] = references[i];
#pragma GCC unroll 8
  for (std::size_t i = 0; i < keys.size(); ++i) references[i] = table[keys[i]];
}

// NOLINTNEXTLINE(misc-no-recursion): its lists may be children of this model.
DecodedColumn ColumnReader::read_numbers(std::size_t count, Earlier earlier) {
  Arena& arena = lists_.arena();
  bitio::ByteReader& in = lists_.fields();
  const std::uint8_t flags = in.byte();
  const bool is_base = (flags & kIsBase) != 0;
  Prediction prediction{static_cast<Predictor>(flags & ~kIsBase), {}, 0, 0, 0};
  require(prediction.predictor <= Predictor::other_column, "a column has no known predictor");
  const DecodedColumn* const other =
      prediction.predictor == Predictor::other_column ? &read_other_column(count, earlier) : nullptr;
  if (other != nullptr) {
    prediction.other = other->integers;
    require(!prediction.other.empty(), "a column is predicted from one that is no base");
  }
  prediction.start = unzigzag(lists_.read_wide_number());
  prediction.offset = unzigzag(lists_.read_wide_number());
  prediction.factor = lists_.read_wide_number();
  const std::uint32_t scale = in.byte();
  const std::uint8_t point = in.byte();
  const std::size_t shape_count = in.varint();
  require(scale < kMostDecimalDigits && shape_count >= 1 && shape_count <= std::min(count, kMostEntries), kBadShape);

  const std::span<Reference> references = arena.take<Reference>(count);
  const auto take_integers = [&] {
    const auto with_one_more = arena.take<std::uint64_t>(count + 1);
    with_one_more.back() = 0;
    return with_one_more.first(count);
  };
  const std::span<std::uint64_t> kept = is_base ? take_integers() : std::span<std::uint64_t>();
  const Arena::Scope scope(arena);
  const std::span<std::uint64_t> integers = is_base ? kept : take_integers();
  const Strings shape_texts = take_shared(shape_count);
  const std::span<Shape> shapes = arena.take<Shape>(shape_count);
  for (std::size_t i = 0; i < shape_count; ++i) shapes[i] = shape_from(shape_texts[i], scale);
  const std::span<std::uint16_t> shape_numbers = arena.take<std::uint16_t>(count);
  if (shape_count > 1) {
    require(lists_.read_indices(shape_numbers) < shape_count, kBadShape);
  } else {
    std::ranges::fill(shape_numbers, 0);
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  const auto read_differences = [&](std::span<std::uint64_t> differences) {
    lists_.read_integers(differences);
    loops_of(lists_.decoding().kernel).unfold_residuals(differences, prediction.offset, prediction.factor);
  };
  if (std::ranges::count(shapes, Form::literal, &Shape::form) == 0) {
    read_differences(integers);
    restore_integers(prediction, integers);
  } else {
    const auto masks = arena.take<std::int16_t>(shape_count);
    for (std::size_t i = 0; i < shape_count; ++i) masks[i] = shapes[i].form != Form::literal ? -1 : 0;
    const MutableBytes is_used = arena.take(shape_count);
    std::ranges::fill(is_used, 0);
    std::ptrdiff_t with_integer = 0;
#pragma GCC unroll 4
    for (const std::uint16_t number : shape_numbers) {
      is_used[number] = 1;
      with_integer -= masks[number];
    }
    print_literals(shape_texts, shapes, is_used);
    const std::span<std::uint64_t> differences = integers.last(static_cast<std::size_t>(with_integer));
    read_differences(differences);
    restore_some_integers(prediction, integers, differences.data(), shape_numbers.data(), masks.data());
  }
  Printing printing = printing_of(shapes, scale, point);
  printing.integers = integers;
  printing.shape_numbers = shape_numbers.data();
  print(printing, shape_count, references);
  return {{printed_.data(), references.data(), printed_references_.long_values()},
          count,
          Coding::numbers,
          {},
          0,
          kept,
          other,
          prediction.predictor == Predictor::previous};
}

}  // namespace huff::models::columns
