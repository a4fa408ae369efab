#include "workbench/tables/channel_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/names.hpp"
#include "workbench/tables/number.hpp"

namespace huff::cli {
namespace {

using Cells = std::span<const Cell>;

bool holds_number(const Cell& cell) { return is_number(cell.text); }

bool holds_fraction(const Cell& cell) {
  return holds_number(cell) && cell.text.find_first_of(".,/%") != std::string::npos;
}

bool starts_with_number(const Row& row) { return holds_number(row.cells[0]); }

Cells after_first(const Row& row) { return Cells(row.cells).subspan(1); }

double sum_of(Cells cells) {
  double sum = 0;
  for (const Cell& cell : cells) sum += read_number(cell.text).value_or(Number{}).value();
  return sum;
}

/// Spreadsheets keep the empty columns to the left of a table, though its title may start in one of them.
void drop_margin(std::span<Row> rows) {
  const auto blanks = [](const Row& row) {
    return std::ranges::find_if_not(row.cells, &Cell::is_blank) - row.cells.begin();
  };
  std::ptrdiff_t margin = blanks(rows.back());
  for (const Row& row : rows) {
    if (std::ranges::count_if(row.cells, holds_number) > 1) margin = std::min(margin, blanks(row));
  }
  for (Row& row : rows) row.cells.erase(row.cells.begin(), row.cells.begin() + std::min(margin, blanks(row)));
}

/// Between spaces, the words before a distribution are one label.
void join_label(Row& row) {
  const auto numbers = std::ranges::find_if(row.cells, holds_number);
  if (numbers - row.cells.begin() < 2 || row.cells.end() - numbers < 2 || !is_distribution({numbers, row.cells.end()}))
    return;
  for (auto word = row.cells.begin() + 1; word != numbers; ++word) row.cells[0].text += " " + word->text;
  row.cells.erase(row.cells.begin() + 1, numbers);
}

/// The cell above the labels, as in "x\y".
bool is_corner(const Cell& cell) { return cell.is_blank() || cell.text.find_first_of("\\/|") != std::string::npos; }

/// Whether its words or its shape set a row apart from the data, of which the last row is a sample. A row of data that
/// is wrong must be refused, and not pass for a title.
bool is_title_or_header(const Row& row, const Row& last) {
  if (starts_with_number(row)) return false;
  const Cells rest = after_first(row);
  const bool has_only_numbers =
      std::ranges::any_of(rest, holds_number) && std::ranges::all_of(rest, looks_numeric, &Cell::text);
  const bool is_as_wide = row.cells.size() == last.cells.size();
  if (std::ranges::any_of(rest, holds_fraction)) {
    const bool lacks_a_cell = has_only_numbers && sum_of(rest) <= 1;
    const bool has_a_note = is_distribution(rest.first(std::min(rest.size(), last.cells.size() - 1)));
    if (is_as_wide || (!starts_with_number(last) && (lacks_a_cell || has_a_note))) return false;
  }
  if (!has_only_numbers) return true;
  if (is_as_wide && looks_numeric(row.cells[0].text) && !is_corner(row.cells[0])) return false;
  return rest.size() < 2 || is_corner(row.cells[0]) || starts_with_number(last);
}

bool are_distinct_names(Cells cells) {
  std::set<std::string_view> names;
  for (const Cell& cell : cells) names.insert(cell.text);
  return names.size() == cells.size() && std::ranges::none_of(cells, holds_fraction);
}

/// Whether the first row, which is no data, has a name for each output. A title may fall into as many cells, but it
/// often mixes words with a date, has an empty line below it, or has long words between spaces.
bool names_outputs(std::span<const Row> rows, char separator) {
  const std::vector<Cell>& cells = rows[0].cells;
  const auto is_long_word = [](const Cell& cell) {
    return cell.text.size() > 4 && cell.text.find_first_of("0123456789") == std::string::npos;
  };
  if (rows[1].line != rows[0].line + 1 || (separator == ' ' && std::ranges::any_of(cells, is_long_word))) return false;
  const auto numbers = std::ranges::count_if(after_first(rows[0]), holds_number);
  if (numbers > 0 && numbers + 1 < std::ssize(cells)) return false;
  const std::size_t width = rows.back().cells.size();
  return cells.size() > 1 && (cells.size() == width || (cells.size() + 1 == width && !starts_with_number(rows.back())));
}

enum class FirstRow { data, header, doubtful_data, doubtful_header };

/// "0 1" names two outputs, and is a distribution too. It is taken for the header if it is unlike the rows below it.
FirstRow judge_zero_and_one(std::span<const Row> rows) {
  const std::string& label = rows[0].cells[0].text;
  const bool has_label = !starts_with_number(rows[0]);
  if (has_label && names_inputs(label)) return FirstRow::header;
  const auto all_below = [&](auto holds) { return std::ranges::all_of(rows.subspan(1), holds); };
  const bool lacks_fractions = all_below([](const Row& row) { return std::ranges::any_of(row.cells, holds_fraction); });
  const bool has_odd_label =
      !looks_numeric(label) && all_below([](const Row& row) { return looks_numeric(row.cells[0].text); });
  return has_odd_label || (lacks_fractions && (!has_label || label == "x" || label == "X")) ? FirstRow::doubtful_header
                                                                                            : FirstRow::doubtful_data;
}

/// Outputs are often called 0, 1, 2, so a header may hold only numbers.
FirstRow judge_row_of_numbers(std::span<const Row> rows) {
  const Row& first = rows[0];
  const Row& last = rows.back();
  const bool has_label = !starts_with_number(first);
  const Cells names = has_label ? after_first(first) : Cells(first.cells);
  if (rows.size() < 3 || names.size() < 2 || !are_distinct_names(names)) return FirstRow::data;
  if (first.cells.size() != last.cells.size()) {
    const bool lacks_corner = !has_label && names.size() + 1 == last.cells.size() &&
                              is_distribution(after_first(last)) && !is_distribution(last.cells);
    return lacks_corner ? FirstRow::header : FirstRow::data;
  }
  if (names[0].text == "0" && names[1].text == "1")
    return is_distribution(names) ? judge_zero_and_one(rows) : FirstRow::header;
  // A row such as "1,0,x" or "a,0,2" is more likely mistyped.
  const bool rises = sum_of(names.first(1)) < sum_of(names.subspan(1, 1)) && !is_distribution(names);
  return rises && (!has_label || names_inputs(first.cells[0].text)) ? FirstRow::header : FirstRow::data;
}

/// Whether the header has a cell above the labels.
bool has_corner(const Row& header, const Row& last) {
  if (header.cells.size() != last.cells.size() || header.cells.size() < 2 || starts_with_number(header)) return false;
  return is_corner(header.cells[0]) ||
         (header.cells.size() > 2 && std::ranges::all_of(after_first(header), holds_number));
}

bool has_labels(std::span<const Row> rows, bool has_header, bool is_under_corner) {
  const bool sum_with = std::ranges::all_of(rows, [](const Row& row) { return is_distribution(row.cells); });
  const bool sum_without = std::ranges::all_of(rows, [](const Row& row) { return is_distribution(after_first(row)); });
  if (sum_with) return sum_without && is_under_corner;
  if (is_under_corner || (rows[0].cells.size() > 1 && std::ranges::none_of(rows, starts_with_number))) return true;
  std::vector<Cell> names;
  for (const Row& row : rows) names.push_back(row.cells[0]);
  return sum_without && rows.size() > 1 && are_distinct_names(names) &&
         (has_header || !std::ranges::all_of(rows, starts_with_number));
}

}  // namespace

bool is_distribution(Cells cells) {
  double sum = 0;
  for (const Cell& cell : cells) {
    const std::optional<Number> number = read_number(cell.text);
    if (!number || number->numerator < 0) return false;
    sum += number->value();
  }
  return std::abs(sum - 1) <= kSumTolerance;
}

ChannelLayout choose_channel_layout(std::span<Row> rows, char separator) {
  drop_margin(rows);
  if (separator == ' ') std::ranges::for_each(rows, join_label);
  std::vector<std::string> notes;
  bool is_under_corner = false;
  bool are_outputs_named = false;
  for (; rows.size() > 1 && notes.size() < kMaxChannelTitles && is_title_or_header(rows[0], rows.back());
       rows = rows.subspan(1)) {
    notes.push_back(header_note(rows[0]));
    is_under_corner = has_corner(rows[0], rows.back());
    are_outputs_named = names_outputs(rows, separator);
  }
  drop_margin(rows);

  const FirstRow first = are_outputs_named ? FirstRow::data : judge_row_of_numbers(rows);
  if (first == FirstRow::doubtful_data) {
    notes.push_back(fmt::format("line {} is taken for an input: {}; if it is a header, call the outputs y0 and y1",
                                rows[0].line, excerpt(rows[0].source)));
  } else if (first != FirstRow::data) {
    notes.push_back(header_note(rows[0]) +
                    (first == FirstRow::doubtful_header ? "; if it is an input, write 1.0 for its 1" : ""));
    is_under_corner = has_corner(rows[0], rows.back());
    rows = rows.subspan(1);
  }
  const bool is_labelled = has_labels(rows, !notes.empty(), is_under_corner);
  if (is_labelled && !is_under_corner && std::ranges::any_of(rows, starts_with_number))
    notes.emplace_back("the first column is taken for labels, since the rows sum to 1 without it");
  return {rows, is_labelled, notes};
}

}  // namespace huff::cli
