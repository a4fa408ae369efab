// A value is a number only if printing gives its bytes again. So each is a shape and an integer, and whatever no shape
// of the column can print is a literal shape of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "coder/workspace.hpp"
#include "models/columns/format.hpp"

namespace huff::models::columns {

struct Numbers {
  /// Its bytes are the form, and then a text.
  struct Shape {
    Form form;
    Bytes text;
  };

  std::span<Shape> shapes;  ///< The literal ones last.
  std::size_t first_literal;
  std::span<std::uint16_t> shape_numbers;
  std::span<std::uint64_t> integers;  ///< Of no meaning for a literal.
  std::uint8_t scale;
  std::uint8_t point;

  [[nodiscard]] std::size_t size() const { return integers.size(); }
  [[nodiscard]] bool has_literals() const { return first_literal < shapes.size(); }
  [[nodiscard]] bool has_integer(std::size_t i) const { return shape_numbers[i] < first_literal; }
};

/// Nothing if the values have too many shapes to gain from that. The text must have kTextSlack. The result lies in the
/// caller's scope of the arena. If the values are a dictionary's entries, `uses` has the entry of each value of the
/// column.
std::optional<Numbers> parse_numbers(const std::uint8_t* text, std::span<const Value> values,
                                     std::span<const std::uint16_t> uses, const Workspace& work);

/// The numbers of a column, given those of its entries.
Numbers expand(const Numbers& entries, std::span<const std::uint16_t> entry_numbers, Arena& arena);

}  // namespace huff::models::columns
