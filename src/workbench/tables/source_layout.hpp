// Which cells of a source table are its symbols and its weights. source_table.hpp lists the rules.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "workbench/tables/number.hpp"
#include "workbench/tables/rows.hpp"
#include "workbench/tables/source_header.hpp"

namespace huff::cli {

constexpr std::size_t kMaxHeaderRows = 20;
constexpr std::size_t kRowsToJudgeBy = 300;

struct SourceLayout {
  struct Pair {
    std::string symbol;
    std::string_view weight;   ///< It lies in the row.
    bool has_notes = false;    ///< The row has further cells, which are left out.
    bool joins_words = false;  ///< The symbol is made of several cells.
  };

  char separator;
  bool weight_first = false;
  std::optional<SourceHeader> header{};

  /// Whether cells are found by the header's columns. Otherwise the symbol and the weight stand side by side.
  [[nodiscard]] bool goes_by_columns() const { return header && !header->is_pair(); }

  /// Nothing if the row does not fit. A number where no column of numbers is known never fits: it may be the rest of a
  /// weight such as 1,500, or the real one.
  [[nodiscard]] std::optional<Pair> pair(const Row& row) const;

  /// Nothing unless the row fits and its weight is a number.
  [[nodiscard]] std::optional<Number> weight(const Row& row) const;

  /// For a message to suggest: "symbol,count" or "count,symbol", with this layout's separator.
  [[nodiscard]] std::string example_header(bool with_weight_first) const;
};

/// If `uniq -c` wrote this row, the line that it counted.
std::optional<std::string_view> line_counted_by_uniq(const Row& row);

/// Throws BadTable if a comma can be read in two ways.
SourceLayout choose_source_layout(std::string_view text);

}  // namespace huff::cli
