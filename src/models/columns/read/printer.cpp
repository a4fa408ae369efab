#include "models/columns/read/printer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

#include "models/columns/calendar.hpp"
#include "platform/floating_point.hpp"

namespace huff::models::columns {
namespace {

static_assert(kLongestPrintedFields <= kPrintingSlack);

Printing printing_of(const Shapes& shapes, std::span<const std::uint64_t> integers) {
  Printing printing{integers, shapes.of_values.data(), shapes.all.data(), shapes.scale, shapes.scale + 1, shapes.point,
                    false};
  for (const Shape& shape : shapes.all) {
    printing.is_padded |= shape.form == Form::decimal && shape.size > 0;
    while (shape.form == Form::pattern && kPowersOfTen[printing.fewest_digits] < shape.limit) ++printing.fewest_digits;
  }
  return printing;
}

/// Returns the size.
std::size_t print_slowly(const Shapes& shapes, Form form, SlowShape& shape, const Words& integers, Calendar& calendar,
                         std::uint8_t* out) {
  if (form == Form::floating) {
    FloatText text;
    const std::optional<std::size_t> size = print_float(shape.floating, integers[0], shapes.scale, shapes.point, text);
    if (!size) throw Malformed(kTooLarge);
    std::memcpy(out, text.data(), kLongestNumber);
    return *size;
  }
  const std::optional<Words> words = form == Form::time ? calendar.units_of(integers[0], shape.zone) : integers;
  if (!words) throw Malformed(kTooLarge);
  const std::span<const Field> fields = std::span(shapes.fields).subspan(shape.first_field, shape.field_count);
  if (form == Form::time) shape.day.learn(fields, *words, integers[0], shapes.scale);
  return static_cast<std::size_t>(print_fields(fields, *words, out) - out);
}

}  // namespace

// Only literals that some value has take room. Then all that is printed is part of the block, and so a valid payload
// fits.
void NumberPrinter::print_literals(Shapes& shapes) {
  for (std::size_t i = 0; i < shapes.all.size(); ++i) {
    if (shapes.all[i].form != Form::literal || shapes.is_used[i] == 0) continue;
    const Bytes literal = shapes.texts[i].subspan(1);
    require(literal.size() <= text_.size() - size_, "its values are longer than the block");
    std::ranges::copy(literal, text_.subspan(size_).begin());
    shapes.all[i].literal = maker_.to(size_, literal.size());
    size_ += literal.size();
  }
}

void NumberPrinter::print_binary_numbers(const Shapes& shapes, const Printing& printing, Reference* references) {
  const Printing column = printing;
  const SlowShape* const slow = shapes.slow.data();
  const MutableBytes text = text_;
  std::size_t used = size_;
  for (std::size_t i = 0; i < column.integers.size(); ++i) {
    const Shape& shape = column.shapes[column.shape_numbers[i]];
    if (shape.form == Form::literal) {
      references[i] = shape.literal;
      continue;
    }
    const std::size_t size =
        print_binary(slow[shape.size].binary, column.integers[i], column.scale, text.data() + used);
    references[i] = Reference::to(used, size);
    used += size;
    require(used <= text.size(), "its values are longer than the block");
  }
  size_ = used;
}

// The kernel prints patterns and decimals, and takes a value of a slower form for a literal.
void NumberPrinter::print_each(Shapes& shapes, const Printing& printing, std::span<const std::uint64_t> seconds,
                               Reference* references) {
  const auto is_quick = [](const Shape& one) { return one.form == Form::pattern || one.form == Form::decimal; };
  if (shapes.slow.empty() || std::ranges::any_of(shapes.all, is_quick)) {
    size_ = loops_of(decoding_.kernel).print_numbers(printing, text_, size_, references);
  }
  if (shapes.slow.empty()) return;

  const platform::DefaultFloatingPoint floating_point;
  const auto is_binary = [](const Shape& one) { return one.form == Form::binary || one.form == Form::literal; };
  if (std::ranges::all_of(shapes.all, is_binary)) return print_binary_numbers(shapes, printing, references);
  Calendar calendar(std::min(shapes.scale, kFractionDigits));
  std::size_t used = size_;
  for (std::size_t i = 0; i < printing.integers.size(); ++i) {
    const Shape& shape = shapes.all[printing.shape_numbers[i]];
    if (shape.form == Form::literal) references[i] = shape.literal;
    if (shape.form <= Form::decimal) continue;
    SlowShape& slow = shapes.slow[shape.size];
    std::uint8_t* const out = text_.data() + used;
    std::size_t size = shape.form == Form::binary ? print_binary(slow.binary, printing.integers[i], shapes.scale, out)
                                                  : slow.day.print(printing.integers[i], out);
    if (size == 0)
      size = print_slowly(shapes, shape.form, slow, {printing.integers[i], seconds.empty() ? 0 : seconds[i]}, calendar,
                          out);
    require(size <= text_.size() - used, "its values are longer than the block");
    references[i] = maker_.to(used, size);
    used += size;
  }
  size_ = used;
}

// Many columns keep to a narrow range. Each number that occurs there is printed only once, and found again in a table.
bool NumberPrinter::print_from_table(Shapes& shapes, const Printing& printing, std::span<Reference> references) {
  Arena& arena = decoding_.arena;
  const std::size_t shape_count = shapes.all.size();
  const std::span<std::uint16_t> keys = arena.take<std::uint16_t>(references.size());
  const std::uint64_t farthest = loops_of(decoding_.kernel).distances_from_middle(printing.integers, keys.data());
  if (farthest >= std::min<std::size_t>(keys.size(), UINT16_MAX) / shape_count) return false;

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
  print_each(shapes, distinct, {}, references.data());
  const auto table = arena.take<Reference>(occurs.size());
  for (std::size_t i = 0; i < count; ++i) table[places[i]] = references[i];
#pragma GCC unroll 8
  for (std::size_t i = 0; i < keys.size(); ++i) references[i] = table[keys[i]];
  return true;
}

Strings NumberPrinter::print_varints(std::span<const std::uint32_t> numbers, std::uint32_t all_bits,
                                     std::span<Reference> references) {
  static_assert(5 * SizeTerm::kMost <= kPrintingSlack);
  const std::size_t rows = references.size();
  for (std::size_t row = 0; row < rows; ++row) {
    std::uint8_t* const start = text_.data() + size_;
    std::uint8_t* out = start;
    if (all_bits < 0x80) {
      for (std::size_t i = row; i < numbers.size(); i += rows) *out++ = static_cast<std::uint8_t>(numbers[i]);
    } else {
      for (std::size_t i = row; i < numbers.size(); i += rows) out += print_varint(numbers[i], out);
    }
    const auto size = static_cast<std::size_t>(out - start);
    require(size <= text_.size() - size_, "its values are longer than the block");
    references[row] = maker_.to(size_, size);
    size_ += size;
  }
  return {text_.data(), references.data(), maker_.long_values()};
}

Strings NumberPrinter::print(Shapes& shapes, std::span<const std::uint64_t> integers,
                             std::span<const std::uint64_t> seconds, std::span<Reference> references) {
  print_literals(shapes);
  const Printing printing = printing_of(shapes, integers);
  if (!seconds.empty() || !print_from_table(shapes, printing, references)) {
    print_each(shapes, printing, seconds, references.data());
  }
  return {text_.data(), references.data(), maker_.long_values()};
}

}  // namespace huff::models::columns
