// A column of numbers: its shapes, its integers from their residuals, and their text.
#include <algorithm>
#include <bit>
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
  shape.least_decimals = rest[0];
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

/// `integers` ends with the residuals, and `has_integer(i)` says which values have one. The others repeat the integer
/// before them.
template <class HasInteger>
void restore_integers(const Prediction& prediction, std::span<std::uint64_t> integers, const std::uint64_t* residual,
                      HasInteger has_integer) {
  const auto [predictor, other, start, offset, factor] = prediction;
  const std::uint64_t of_previous = predictor == Predictor::previous ? ~std::uint64_t{0} : 0;
  std::uint64_t integer = start;
  const std::size_t with_other = std::min(other.size(), integers.size());
  for (std::size_t i = 0; i < with_other; ++i) {
    if (has_integer(i)) integer = other[i] + offset + factor * unzigzag(*residual++);
    integers[i] = integer;
  }
  for (std::size_t i = with_other; i < integers.size(); ++i) {
    if (has_integer(i)) integer = (integer & of_previous) + (offset + factor * unzigzag(*residual++));
    integers[i] = integer;
  }
}

}  // namespace

// Only literals that some value has take room. Then all that is printed is part of the block, and so a valid payload
// fits whether or not the memo saves any of the printing.
void ColumnReader::print_literals(const Strings& texts, std::span<Shape> shapes,
                                  std::span<const std::uint16_t> shape_numbers) {
  const MutableBytes is_used = lists_.arena().take(shapes.size());
  std::ranges::fill(is_used, 0);
  for (const std::uint16_t number : shape_numbers) is_used[number] = 1;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (shapes[i].form != Form::literal || is_used[i] == 0) continue;
    const Bytes literal = texts[i].subspan(1);
    require(literal.size() <= printed_.size() - printed_size_, "its values are longer than the block");
    std::ranges::copy(literal, printed_.subspan(printed_size_).begin());
    shapes[i].literal = printed_references_.to(printed_size_, literal.size());
    printed_size_ += literal.size();
  }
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
  const std::span<std::uint64_t> kept = arena.take<std::uint64_t>(is_base ? count : 0);
  const Arena::Scope scope(arena);
  const std::span<std::uint64_t> integers = is_base ? kept : arena.take<std::uint64_t>(count);
  const Strings shape_texts = take_shared(shape_count);
  const std::span<Shape> shapes = arena.take<Shape>(shape_count);
  for (std::size_t i = 0; i < shape_count; ++i) shapes[i] = shape_from(shape_texts[i], scale);
  const std::span<std::uint16_t> shape_numbers = arena.take<std::uint16_t>(count);
  if (shape_count > 1) {
    require(lists_.read_indices(shape_numbers) < shape_count, kBadShape);
  } else {
    std::ranges::fill(shape_numbers, 0);
  }

  if (std::ranges::count(shapes, Form::literal, &Shape::form) == 0) {
    lists_.read_integers(integers);
    restore_integers(prediction, integers, integers.data(), [](std::size_t) { return true; });
  } else {
    print_literals(shape_texts, shapes, shape_numbers);
    const MutableBytes has_integer = arena.take(count);
    std::size_t residuals = 0;
    for (std::size_t i = 0; i < count; ++i)
      residuals += has_integer[i] = shapes[shape_numbers[i]].form != Form::literal;
    const std::span<std::uint64_t> last = integers.last(residuals);
    lists_.read_integers(last);
    restore_integers(prediction, integers, last.data(), [=](std::size_t i) { return has_integer[i] != 0; });
  }
  constexpr std::size_t kLargestMemo = 4096;
  const auto memo = arena.take<PrintedNumber>(std::min(std::bit_ceil(count / 8), kLargestMemo));
  const Printing printing{integers, shape_numbers.data(), shapes.data(), scale, point, memo};
  printed_size_ =
      loops_of(lists_.decoding().kernel).print_numbers(printing, printed_, printed_size_, references.data());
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
