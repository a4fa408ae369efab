// Reads a table of symbols and weights by these rules, in this order. Whatever they leave out or assume gets a note.
//
// 1. The header decides. If the row right above the data has known names, they give the columns of the symbols and the
//    weights, and all other columns are left out (source_header.cpp, names.cpp).
// 2. Otherwise a row is a symbol and a weight side by side. The separator and the order are those that read the most
//    rows. Where both orders do, the symbol is first, except in the output of `uniq -c` (source_layout.cpp).
// 3. Rows above the data are titles. A row with a number in the place of the weight is one only if it stands apart from
//    the data (source_bounds.cpp).
// 4. The last row is the total if it is called so and the others add up to it (source_bounds.cpp).
// 5. Every other row is data, or an error.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/tables/number.hpp"

namespace huff::cli {

constexpr std::size_t kMaxSymbols = 2'000'000;

struct SourceTable {
  std::vector<std::string> symbols;
  std::vector<Number> weights;
  std::vector<std::size_t> lines;
  std::vector<std::string> notes;  ///< On what was left out or assumed.

  void add(std::string symbol, const Number& weight, std::size_t line);

  /// Throws BadTable for a repeated symbol, a weight that could be read in two ways, or no weight at all.
  /// Messages call a line a `unit`.
  void check(const std::string& unit = "line") const;

  /// Throws BadTable if it matters, and nothing tells, whether this mark sets off decimals or thousands.
  void check_grouping(char mark) const;
};

/// Reads rows of a symbol and its weight from decoded text. Throws BadTable.
SourceTable read_source_table(std::string_view text);

}  // namespace huff::cli
