#include "cli/workbench/tables/channel_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"
#include "cli/workbench/tables/bad_table.hpp"
#include "cli/workbench/tables/number.hpp"
#include "cli/workbench/tables/rows.hpp"

namespace huff::cli {
namespace {

constexpr double kSumTolerance = 1e-6;

bool is_numeric(const Cell& cell) { return looks_numeric(cell.text); }

double sum_of(std::span<const Cell> cells) {
  double sum = 0;
  for (const Cell& cell : cells) sum += read_number(cell.text).value_or(Number{}).value();
  return sum;
}

bool sums_to_one(std::span<const Cell> cells) { return std::abs(sum_of(cells) - 1) <= kSumTolerance; }

/// The separator under which the first rows give the most numbers; of equals, the most rows that sum to 1.
char choose_separator(std::string_view text) {
  return std::ranges::max(kSeparators, {}, [&](char separator) {
    std::size_t covered = 0;  // Counting characters, not cells, "0,5;0,5" is better cut at the semicolon.
    std::size_t whole_rows = 0;
    for (const Row& row : RowReader(text, separator).take(50)) {
      for (const Cell& cell : row.cells) covered += read_number(cell.text) ? cell.text.size() + 1 : 0;
      whole_rows += sums_to_one(row.cells);
    }
    return std::pair(covered, whole_rows);
  });
}

workbench::Distribution distribution_of(std::span<const Cell> cells, std::size_t line) {
  if (cells.size() > kMaxChannelSide)
    throw BadTable(line, "it passes the limit of " + counted(kMaxChannelSide, "column"));
  workbench::Distribution row;
  for (const Cell& cell : cells) row.push_back(read_weight(cell.text, line, "probability").value());
  const double sum = std::accumulate(row.begin(), row.end(), 0.0);
  if (std::abs(sum - 1) > kSumTolerance) {
    throw BadTable(line, fmt::format("it sums to {:.7g}, not to 1{}", sum,
                                     std::abs(sum - 1) < 0.02 ? "; fractions such as 1/3 are exact" : ""));
  }
  for (double& probability : row) probability /= sum;
  return row;
}

void drop_empty_columns(std::span<Row> rows) {
  std::ptrdiff_t empty = PTRDIFF_MAX;
  for (const Row& row : rows)
    empty = std::min(empty, std::ranges::find_if_not(row.cells, &Cell::is_blank) - row.cells.begin());
  for (Row& row : rows) row.cells.erase(row.cells.begin(), row.cells.begin() + empty);
}

/// The cell above the labels, as in "x\y".
bool is_corner(const Cell& cell) { return cell.is_blank() || cell.text.find_first_of("\\/|") != std::string::npos; }

/// Outputs are often called 0, 1, 2, so a header may hold numbers. Its corner then gives it away.
bool is_header(const Row& row, const Row& last) {
  const std::span<const Cell> rest = std::span(row.cells).subspan(1);
  if (is_numeric(row.cells[0])) return false;
  const bool has_fractions = std::ranges::any_of(rest, [](const Cell& cell) {
    return read_number(cell.text) && cell.text.find_first_of(".,/%") != std::string::npos;
  });
  if (has_fractions && row.cells.size() == last.cells.size()) return false;
  const bool has_only_numbers = std::ranges::all_of(rest, is_numeric);
  // A labelled row that lacks a cell must be refused, and not pass for a title.
  if (has_fractions && !is_numeric(last.cells[0]) && has_only_numbers && sum_of(rest) <= 1) return false;
  if (rest.size() < 2 || !has_only_numbers) return true;
  return is_corner(row.cells[0]) || is_numeric(last.cells[0]);
}

/// Whether the first column counts up from 0 or 1, and the rest of each row is a distribution.
bool has_numbered_inputs(std::span<const Row> rows) {
  const std::size_t first = rows[0].cells[0].text == "1" ? 1 : 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::span<const Cell> cells = rows[i].cells;
    if (cells[0].text != std::to_string(first + i) || !sums_to_one(cells.subspan(1))) return false;
  }
  return rows.size() > 1;
}

}  // namespace

ChannelTable read_channel_table(std::string_view text) {
  constexpr std::size_t kMaxTitles = 20;
  RowReader reader(text, choose_separator(text));
  std::vector<Row> all = reader.take(kMaxTitles + kMaxChannelSide + 1);
  if (all.empty()) throw BadTable(0, "there is no row of probabilities");
  drop_empty_columns(all);

  ChannelTable table;
  std::span<Row> rows = all;
  bool has_corner = false;
  for (; rows.size() > 1 && table.notes.size() < kMaxTitles && is_header(rows[0], rows.back());
       rows = rows.subspan(1)) {
    const std::vector<Cell>& cells = rows[0].cells;
    table.notes.push_back(header_note(rows[0]));
    has_corner = cells.size() == rows.back().cells.size() && cells.size() > 1 &&
                 (is_corner(cells[0]) || (cells.size() > 2 && std::all_of(cells.begin() + 1, cells.end(), is_numeric)));
  }
  if (rows.size() > kMaxChannelSide)
    throw BadTable(rows[kMaxChannelSide].line, "this passes the limit of " + counted(kMaxChannelSide, "row"));
  drop_empty_columns(rows);
  const bool has_labels =
      has_corner || (!table.notes.empty() && has_numbered_inputs(rows)) ||
      (rows[0].cells.size() > 1 && std::ranges::none_of(rows, [](const Row& row) { return is_numeric(row.cells[0]); }));

  for (const Row& row : rows) {
    if (row.cells.size() != rows[0].cells.size()) {
      throw BadTable(row.line, fmt::format("it has {}, but line {} has {}", counted(row.cells.size(), "cell"),
                                           rows[0].line, rows[0].cells.size()));
    }
    table.rows.push_back(distribution_of(std::span(row.cells).subspan(has_labels ? 1 : 0), row.line));
    table.inputs.push_back(has_labels ? row.cells[0].text : "x" + std::to_string(table.rows.size()));
  }
  return table;
}

workbench::Distribution read_distribution(std::string_view text, std::size_t line) {
  const std::vector<Row> rows = RowReader(text, choose_separator(text)).take(2);
  if (rows.size() != 1) throw BadTable(line, "it must be one row of probabilities");
  return distribution_of(rows[0].cells, line);
}

}  // namespace huff::cli
