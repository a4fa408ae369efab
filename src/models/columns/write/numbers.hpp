// A value is a number only if printing gives its bytes again. So each is a shape and an integer, and whatever no shape
// of the column can print is a literal shape of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/workspace.hpp"
#include "models/columns/binary.hpp"

namespace huff::models::columns {

/// The values of a column, or the entries of its dictionary.
struct Values {
  const std::uint8_t* text;  ///< It has kTextSlack.
  std::span<const Value> all;
  Notation notation = Notation::text;
  std::span<const std::uint16_t> uses{};  ///< For entries, the entry of each value of the column.

  [[nodiscard]] std::size_t size() const { return all.size(); }
  [[nodiscard]] std::size_t column_size() const { return uses.empty() ? all.size() : uses.size(); }
  [[nodiscard]] Bytes operator[](std::size_t i) const { return {text + all[i].start, all[i].size}; }
};

/// They lie in the caller's scope of the arena.
struct Numbers {
  /// Its bytes are the form, and then a text.
  struct Shape {
    Form form;
    Bytes text;
  };

  /// Stands for the shape of a value that has no integer, until `add_literals`.
  static constexpr std::uint16_t kLiteral = 0xFFFF;

  Numbers(std::size_t count, Arena& arena)
      : shapes(arena), shape_numbers(arena.take<std::uint16_t>(count)), integers(arena.take<std::uint64_t>(count)) {}

  ArenaVector<Shape> shapes;  ///< The literal ones last.
  std::size_t first_literal = 0;
  std::span<std::uint16_t> shape_numbers;
  std::span<std::uint64_t> integers;  ///< Of no meaning for a literal.
  std::span<std::uint64_t> seconds;   ///< Empty unless each value has a second integer.
  std::uint8_t scale = 0;
  std::uint8_t point = 0;

  [[nodiscard]] std::size_t size() const { return integers.size(); }
  [[nodiscard]] bool has_literals() const { return first_literal < shapes.size(); }
  [[nodiscard]] bool has_integer(std::size_t i) const { return shape_numbers[i] < first_literal; }

  /// The number of the shape, which is added with a copy of its text if it is new.
  std::uint16_t shape_for(Form form, Bytes text, Arena& arena);

  /// Gives the values that are kLiteral their shapes. Returns false if there are too many of those, or no others.
  bool add_literals(const Values& values, Arena& arena);
};

/// The numbers of a column, given those of its entries.
Numbers expand(const Numbers& entries, std::span<const std::uint16_t> entry_numbers, Arena& arena);

}  // namespace huff::models::columns
