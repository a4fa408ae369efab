#include "workbench/tables/channel_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/channel_layout.hpp"
#include "workbench/tables/number.hpp"
#include "workbench/tables/rows.hpp"

namespace huff::cli {
namespace {

/// The separator under which the first rows give the most numbers; of equals, the most rows that sum to 1, and then the
/// most cells, so that "1,0" is two probabilities.
char choose_separator(std::string_view text) {
  return std::ranges::max(kSeparators, {}, [&](char separator) {
    std::size_t covered = 0;  // Counting characters, not cells, "0,5;0,5" is better cut at the semicolon.
    std::size_t whole_rows = 0;
    std::size_t their_cells = 0;
    for (const Row& row : RowReader(text, separator).take(50)) {
      for (const Cell& cell : row.cells) covered += is_number(cell.text) ? cell.text.size() + 1 : 0;
      if (!is_distribution(row.cells)) continue;
      ++whole_rows;
      their_cells += row.cells.size();
    }
    return std::tuple(covered, whole_rows, their_cells);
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

}  // namespace

ChannelTable read_channel_table(std::string_view text) {
  const char separator = choose_separator(text);
  std::vector<Row> all = RowReader(text, separator).take(kMaxChannelTitles + kMaxChannelSide + 2);
  if (all.empty()) throw BadTable(0, "there is no row of probabilities");
  const auto [rows, has_labels, notes] = choose_channel_layout(all, separator);
  if (rows.size() > kMaxChannelSide)
    throw BadTable(rows[kMaxChannelSide].line, "this passes the limit of " + counted(kMaxChannelSide, "row"));

  ChannelTable table{{}, {}, notes};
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
