#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workbench/tables/rows.hpp"

namespace huff::cli {

/// What the header of a source table says about the columns below it.
struct SourceHeader {
  struct Column {
    std::string heading;
    bool holds_numbers = false;    ///< In most of its cells that are not blank.
    bool starts_counting = false;  ///< Its first cell is 0 or 1.
    bool is_empty = true;          ///< It has neither a heading nor data, like the margin of a spreadsheet.
  };

  std::size_t line;
  std::vector<Column> columns;
  std::size_t symbol;
  std::size_t weight;

  /// Whether there is no other column than these two, side by side.
  [[nodiscard]] bool is_pair() const;
};

/// Whether a row has only signs and words in brackets, as the units or the dashes below a header do.
bool is_row_of_units(const Row& row);

/// Reads the first of `rows` as the header of the others. Gives nothing unless it holds no number, the next row
/// past any units holds one, it has a known name, and it leaves no doubt about the column of the weights.
std::optional<SourceHeader> read_source_header(std::span<const Row> rows, char separator);

}  // namespace huff::cli
