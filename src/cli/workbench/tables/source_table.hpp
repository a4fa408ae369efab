#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "cli/workbench/tables/number.hpp"

namespace huff::cli {

constexpr std::size_t kMaxSymbols = 2'000'000;

struct SourceTable {
  std::vector<std::string> symbols;
  std::vector<Number> weights;
  std::vector<std::size_t> lines;
  std::vector<std::string> notes;  ///< On what was left out.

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
