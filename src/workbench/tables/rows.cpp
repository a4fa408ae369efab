#include "workbench/tables/rows.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/bad_table.hpp"

namespace huff::cli {

bool RowReader::ends_cell(char c) const { return c == '\n' || c == separator_ || (separator_ == ' ' && c == '\t'); }

std::size_t RowReader::skip_blanks(std::size_t from) const {
  return std::min(rest_.size(), rest_.find_first_not_of(separator_ == '\t' ? " " : " \t", from));
}

/// Nothing unless the quote at `start` is closed at the end of a cell.
std::optional<Cell> RowReader::quoted_cell(std::size_t start) {
  Cell cell{{}, true};
  std::size_t end = start;
  do {
    const std::size_t quote = rest_.find('"', end + 1);
    if (quote == std::string_view::npos) return std::nullopt;
    cell.text += rest_.substr(end + 1, quote - end);
    end = quote + 1;
  } while (end < rest_.size() && rest_[end] == '"');
  cell.text.pop_back();

  if (separator_ != ' ') end = skip_blanks(end);
  if (end < rest_.size() && !ends_cell(rest_[end])) return std::nullopt;
  line_ += static_cast<std::size_t>(std::ranges::count(cell.text, '\n'));
  rest_.remove_prefix(end);
  return cell;
}

Cell RowReader::cell() {
  const std::size_t start = skip_blanks(0);
  const bool opens_quote = start < rest_.size() && rest_[start] == '"';
  if (opens_quote) {
    if (std::optional<Cell> quoted = quoted_cell(start)) return std::move(*quoted);
  }
  std::size_t end = start;
  while (end < rest_.size() && !ends_cell(rest_[end])) ++end;
  std::string_view text = rest_.substr(0, end);
  rest_.remove_prefix(end);
  if (end > start) text = text.substr(start, text.find_last_not_of(" \t") + 1 - start);
  return {std::string(text), false, opens_quote && text.size() > 1};
}

std::optional<Row> RowReader::next() {
  constexpr std::size_t kMaxCells = 20000;  // More than a spreadsheet has.
  for (; !rest_.empty(); ++line_) {
    if (rest_[0] == '\n') {
      rest_.remove_prefix(1);
      continue;
    }
    Row row{line_, rest_, {}};
    for (bool has_more = true; has_more;) {
      if (row.cells.size() == kMaxCells) throw BadTable(row.line, "it has over " + counted(kMaxCells, "cell"));
      Cell one = cell();
      // "50 %" is one cell, even between spaces, unless it could be a weight and the symbol %.
      if (separator_ == ' ' && one.text == "%" && row.cells.size() > 1) {
        row.cells.back().text += '%';
      } else {
        row.cells.push_back(std::move(one));
      }
      has_more = !rest_.empty() && rest_[0] != '\n';
      if (has_more) rest_.remove_prefix(1);
    }
    row.source.remove_suffix(rest_.size());
    while (!row.cells.empty() && row.cells.back().is_blank()) row.cells.pop_back();
    if (!row.cells.empty()) return row;
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
  }
  return std::nullopt;
}

std::vector<Row> RowReader::take(std::size_t count) {
  std::vector<Row> rows;
  for (std::optional<Row> row; rows.size() < count && (row = next());) rows.push_back(std::move(*row));
  return rows;
}

std::string header_note(const Row& row) {
  return "line " + std::to_string(row.line) + " is taken for a title or header: " + excerpt(row.source);
}

}  // namespace huff::cli
