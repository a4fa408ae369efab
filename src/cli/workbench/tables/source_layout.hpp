// Which cells of a source table are its symbols and its weights, and which rows are its data.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cli/workbench/tables/rows.hpp"

namespace huff::cli {

constexpr std::size_t kMaxHeaderRows = 20;

struct SourceLayout {
  struct Columns {
    std::size_t symbol;
    std::size_t weight;
    std::size_t count;  ///< Of all columns.
  };

  struct Pair {
    const Cell& symbol;
    const Cell& weight;
    bool has_notes;
  };

  char separator;
  bool weight_first;               ///< As `uniq -c` writes it.
  bool has_notes_between = false;  ///< As only a header can tell.
  std::optional<Columns> named{};  ///< If a header names both, the order is free.

  /// Spreadsheets keep the empty columns to the left of a table. Further cells are notes, unless they are numbers: such
  /// a cell may be the rest of a weight, or the real one.
  [[nodiscard]] std::optional<Pair> pair(const Row& row) const;

  /// How many of the first rows lie above the data.
  [[nodiscard]] std::size_t header_rows(std::span<const Row> top) const;
};

/// The first rows are read under every layout, and the one that makes sense of most of them wins. Throws BadTable if
/// two do, and disagree.
SourceLayout choose_source_layout(std::string_view text);

/// In either case; `starts` are in lower case.
bool starts_with_any(std::string text, std::initializer_list<std::string_view> starts);

}  // namespace huff::cli
