#include "workbench/tables/source_bounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/names.hpp"
#include "workbench/tables/number.hpp"

namespace huff::cli {
namespace {

/// A row of data that is wrong must be refused, and not pass for a title.
bool is_surely_data(const SourceLayout& layout, const Row& row) {
  const std::optional<SourceLayout::Pair> pair = layout.pair(row);
  if (pair && !pair->joins_words && looks_numeric(pair->weight)) return true;
  if (row.cells.size() > 2)
    return looks_numeric(row.cells[1].text) && (layout.separator != ' ' || looks_numeric(row.cells.back().text));
  const std::string& first = row.cells[0].text;
  return characters(first).size() == 1 && first != "#";
}

/// The number at the end of the row where the weights are. Both "New York 12" and "Survey of 2024" have one.
std::optional<Number> number_in_place_of_weight(const SourceLayout& layout, const Row& row) {
  return read_number((layout.weight_first ? row.cells.front() : row.cells.back()).text);
}

/// Whether the first of these rows, which has a number in the place of a weight, stands apart from the others. It does
/// as a comment, above an empty line, with a year above small weights, and above weights that sum to 1 without it.
bool stands_apart(const SourceLayout& layout, std::span<const Row> rows) {
  const std::optional<Number> own = number_in_place_of_weight(layout, rows[0]);
  if (!own || rows.size() < 2) return false;
  double sum = 0;
  double largest = 0;
  for (const Row& row : rows.subspan(1)) {
    const double weight = layout.weight(row).value_or(Number{}).value();
    sum += weight;
    largest = std::max(largest, weight);
  }
  const bool is_comment = rows[0].source.starts_with('#') && rows[0].cells.size() > 2;
  const bool is_above_gap = rows.size() > 2 && rows[1].line - rows[0].line > rows[2].line - rows[1].line;
  const bool is_year = own->denominator == 1 && own->value() >= 1900 && own->value() < 2100 && largest < 1000;
  return is_comment || is_above_gap || is_year || (own->value() >= 1 && largest < 1 && std::abs(sum - 1) < 0.02);
}

/// The number of rows up to the header, if there is one. Even a header whose first row of data is wrong counts.
std::optional<std::size_t> rows_through_header(const SourceLayout& layout, std::span<const Row> top) {
  if (layout.header) {
    const auto is_data = [&](const Row& row) { return row.line > layout.header->line && !is_row_of_units(row); };
    return std::ranges::find_if(top, is_data) - top.begin();
  }
  const auto names_weights = [&](const Row& row) {
    const std::optional<SourceLayout::Pair> pair = layout.pair(row);
    return pair && begins_with_weight_name(pair->weight);
  };
  const auto header = std::ranges::find_if(top, names_weights);
  const auto is_data = [&](const Row& row) { return is_surely_data(layout, row); };
  if (header == top.end() || std::count_if(top.begin(), header, is_data) > 1) return std::nullopt;
  return std::find_if_not(header, top.end(), names_weights) - top.begin();
}

/// Whether the first row is a header such as "x,y". Above columns of numbers, a lone letter is no symbol.
bool heads_numbers(std::span<const Row> rows) {
  const auto has_only_numbers = [](const Row& row) { return std::ranges::all_of(row.cells, is_number, &Cell::text); };
  return rows.size() > 2 && std::ranges::none_of(rows[0].cells, looks_numeric, &Cell::text) &&
         std::ranges::all_of(rows.subspan(1, 2), has_only_numbers);
}

std::size_t rows_above_data(const SourceLayout& layout, std::span<const Row> top) {
  const std::size_t most = std::min(top.size(), kMaxHeaderRows);
  std::size_t sure = 0;
  while (sure < most && (!is_surely_data(layout, top[sure]) || heads_numbers(top.subspan(sure)))) ++sure;
  std::size_t start = sure;
  while (start > 0 && number_in_place_of_weight(layout, top[start - 1])) --start;
  while (start < sure && stands_apart(layout, top.subspan(start))) ++start;
  return start;
}

double sum_of_weights(std::span<const Number> weights) {
  double sum = 0;
  for (const Number& weight : weights) sum += weight.value();
  return sum;
}

/// Counts must add up exactly. Decimals, and shares of 1 or 100, may each be off by half of their last digit.
bool is_total_of(const Number& total, std::span<const Number> parts) {
  constexpr double kMostRounding = 0.05;
  if (parts.size() < 2) return false;
  const double sum = sum_of_weights(parts);
  double rounding = 0;
  for (const Number& part : parts) rounding += 0.5 / part.denominator;
  const auto rounds_to = [&](double whole) {
    return std::abs(whole - sum) <= std::min(rounding, kMostRounding * sum) + 1e-9 * sum;
  };
  if (total.value() == 1 || total.value() == 100) {
    if (rounds_to(1) || rounds_to(100)) return true;
  }
  const bool has_decimals = std::ranges::any_of(parts, [](const Number& part) { return part.mark != 0; });
  return has_decimals ? rounds_to(total.value()) : std::abs(total.value() - sum) <= 1e-9 * sum;
}

}  // namespace

std::size_t count_titles(const SourceLayout& layout, std::span<const Row> top, std::vector<std::string>& notes) {
  const std::optional<std::size_t> headed =
      rows_through_header(layout, top.first(std::min(top.size(), kMaxHeaderRows)));
  const std::size_t count = headed ? *headed : rows_above_data(layout, top);
  for (const Row& row : top.first(count)) notes.push_back(header_note(row));

  const std::span<const Row> data = top.subspan(count);
  const std::optional<SourceLayout::Pair> first = headed || data.empty() ? std::nullopt : layout.pair(data[0]);
  if (first && (first->joins_words || first->symbol == "Table" || stands_apart(layout, data))) {
    notes.push_back(
        fmt::format("line {} is taken for the symbol {} and its weight; if it is a title, put a header such as "
                    "'{}' below it",
                    data[0].line, excerpt(first->symbol), layout.example_header(layout.weight_first)));
  }
  return count;
}

void drop_total(SourceTable& table) {
  if (table.symbols.size() < 2) return;
  const std::span<const Number> weights = table.weights;
  if (names_total(table.symbols.front()) && is_total_of(weights.front(), weights.subspan(1))) {
    table.notes.push_back(fmt::format("line {} is taken for the symbol {}, since only the last row can be the total",
                                      table.lines.front(), excerpt(table.symbols.front())));
  }
  if (!names_total(table.symbols.back())) return;
  const std::span<const Number> parts = weights.first(weights.size() - 1);
  if (!is_total_of(weights.back(), parts)) {
    const std::string cause =
        parts.size() == 1 ? "there is only one other" : fmt::format("the others sum to {:.10g}", sum_of_weights(parts));
    table.notes.push_back(fmt::format("line {} is taken for the symbol {} and not for the total, since {}",
                                      table.lines.back(), excerpt(table.symbols.back()), cause));
    return;
  }
  table.notes.push_back(
      fmt::format("line {} is taken for the total: {}", table.lines.back(), excerpt(table.symbols.back())));
  table.symbols.pop_back();
  table.weights.pop_back();
  table.lines.pop_back();
}

}  // namespace huff::cli
