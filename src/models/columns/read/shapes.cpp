#include "models/columns/read/shapes.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace huff::models::columns {
namespace {

constexpr const char* kBadShape = "a number has a shape that is out of range";

Shape pattern_shape(Bytes pattern, std::uint8_t placeholder) {
  require(pattern.size() <= kLongestNumber, kBadShape);
  Shape shape{};
  shape.form = Form::pattern;
  shape.size = static_cast<std::uint32_t>(pattern.size());
  shape.first_digits.fill(kLongestNumber);
  for (Shuffle& half : shape.scatter) half.fill(kNoPlace);
  std::ranges::copy(pattern, shape.pattern.begin());
  std::size_t digits = 0;
  for (std::size_t place = pattern.size(); place-- > 0;) {
    if (pattern[place] != placeholder) continue;
    require(++digits <= kMostPatternDigits, kBadShape);
    shape.pattern[place] = '0';
    if (digits <= 16) shape.scatter[place / 16][place % 16] = static_cast<std::uint8_t>(16 - digits);
    if (digits > 16) shape.first_digits[kMostPatternDigits - digits] = static_cast<std::uint8_t>(place);
  }
  require(digits > 0, kBadShape);
  shape.limit = kPowersOfTen[digits];
  return shape;
}

Shape decimal_shape(Bytes body, std::size_t scale) {
  require(body.size() == 2 && body[0] <= scale && body[1] <= kLongestNumber, kBadShape);
  Shape shape{};
  shape.form = Form::decimal;
  shape.kept_digits = static_cast<std::uint16_t>(0x8000 >> scale | 0x8000 >> (scale - body[0]));
  shape.size = body[1];
  shape.limit = kPowersOfTen[kMostDecimalDigits];
  return shape;
}

SlowShape slow_shape(Form form, Bytes body, std::size_t scale, ArenaVector<Field>& fields) {
  SlowShape shape;
  const auto load = [&](auto& fixed) {
    require(body.size() == sizeof(fixed), kBadShape);
    std::memcpy(&fixed, body.data(), body.size());
    require(fixed.is_valid(), kBadShape);
    return shape;
  };
  if (form == Form::floating) return load(shape.floating);
  if (form == Form::binary) return load(shape.binary);
  if (form == Form::time) {
    require(body.size() >= sizeof(shape.zone) && scale <= kFractionDigits, kBadShape);
    shape.zone = static_cast<std::int16_t>(load_le<std::uint16_t>(body.data()));
    body = body.subspan(sizeof(shape.zone));
  }
  shape.first_field = static_cast<std::uint32_t>(fields.size());
  read_fields(body, fields);
  shape.field_count = static_cast<std::uint32_t>(fields.size()) - shape.first_field;
  return shape;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): its list may be a child of this model.
Shapes::Shapes(ListReader& lists, const Strings& its_texts, std::size_t shape_count, std::size_t count,
               std::size_t its_scale, std::uint8_t its_point)
    : texts(its_texts),
      scale(its_scale),
      point(its_point),
      of_values(lists.arena().take<std::uint16_t>(count)),
      values_with_integer(count),
      all(lists.arena().take<Shape>(shape_count)),
      masks(lists.arena().take<std::int16_t>(shape_count)),
      is_used(lists.arena().take(shape_count)),
      slow(lists.arena()),
      fields(lists.arena()) {
  for (std::size_t i = 0; i < shape_count; ++i) {
    require(!texts[i].empty(), kBadShape);
    const auto form = static_cast<Form>(texts[i][0]);
    const Bytes body = texts[i].subspan(1);
    require(form <= (lists.is_model_14() ? Form::binary : Form::decimal), kBadShape);
    all[i] = form == Form::pattern   ? pattern_shape(body, lists.is_model_14() ? kPlaceholder : '0')
             : form == Form::decimal ? decimal_shape(body, scale)
                                     : Shape{};
    all[i].form = form;
    if (form > Form::decimal) {
      require(slow.size() < kMostSlowShapes, kBadShape);
      all[i].size = static_cast<std::uint32_t>(slow.size());
      slow.push_back(slow_shape(form, body, scale, fields));
    }
    masks[i] = form != Form::literal ? -1 : 0;
  }
  if (shape_count > 1) {
    require(lists.read_indices(of_values) < shape_count, kBadShape);
  } else {
    std::ranges::fill(of_values, 0);
  }
  if (std::ranges::count(masks, 0) == 0) return;

  std::ranges::fill(is_used, 0);
  std::uint8_t* const used = is_used.data();
  const std::int16_t* const mask = masks.data();
  std::ptrdiff_t with_integer = 0;
#pragma GCC unroll 4
  for (const std::uint16_t number : of_values) {
    used[number] = 1;
    with_integer -= mask[number];
  }
  values_with_integer = static_cast<std::size_t>(with_integer);
}

}  // namespace huff::models::columns
