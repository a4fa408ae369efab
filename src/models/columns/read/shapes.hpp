// The shapes of a column of numbers, checked and made ready for printing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/binary.hpp"
#include "models/columns/day_text.hpp"
#include "models/columns/floats.hpp"
#include "models/columns/read/lists.hpp"

namespace huff::models::columns {

/// What the forms from `bit_fields` on need. They are printed one value at a time.
struct SlowShape {
  std::uint32_t first_field = 0;
  std::uint32_t field_count = 0;
  std::int16_t zone = 0;
  FloatShape floating{};
  BinaryShape binary{};
  DayText day;
};

/// They lie in the caller's scope of the arena.
struct Shapes {
  /// Takes the shape of each of `count` values from `lists`. Throws Malformed.
  Shapes(ListReader& lists, const Strings& its_texts, std::size_t shape_count, std::size_t count, std::size_t its_scale,
         std::uint8_t its_point);

  Strings texts;
  std::size_t scale;
  std::uint8_t point;
  std::span<std::uint16_t> of_values;
  std::size_t values_with_integer;

  // For each shape.
  std::span<Shape> all;
  std::span<std::int16_t> masks;  ///< All bits are set unless it is a literal.
  MutableBytes is_used;           ///< It is known only for a literal.

  ArenaVector<SlowShape> slow;  ///< The `size` of such a shape is its place here.
  ArenaVector<Field> fields;
};

}  // namespace huff::models::columns
