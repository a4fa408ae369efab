#include "workbench/tables/source_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/names.hpp"
#include "workbench/tables/rows.hpp"
#include "workbench/tables/source_bounds.hpp"
#include "workbench/tables/source_layout.hpp"

namespace huff::cli {
namespace {

std::string why_it_does_not_fit(const SourceLayout& layout, const Row& row) {
  if (layout.goes_by_columns())
    return excerpt(row.source) + " does not fit the header, or has a number beside its weight";
  std::string cause = excerpt(row.source) + " has " + counted(row.cells.size(), "cell") + ", not a symbol and a weight";
  if (row.cells.size() < 3) return cause;
  if (layout.separator == ',' && row.cells.size() == 3 && looks_numeric(row.cells[1].text) &&
      looks_numeric(row.cells[2].text))
    cause += "; a decimal comma needs quotes here";
  if (layout.separator == ' ') cause += "; a symbol with spaces and numbers needs quotes";
  return cause + "; further columns need a header that calls two of them symbol and count";
}

void add_row(const SourceLayout& layout, const Row& row, SourceTable& table, bool& has_told_of_notes) {
  if (std::ranges::any_of(row.cells, &Cell::has_open_quote)) throw BadTable(row.line, "a quote is not closed");
  std::optional<SourceLayout::Pair> cells = layout.pair(row);
  if (!cells) throw BadTable(row.line, why_it_does_not_fit(layout, row));
  if (cells->symbol.empty()) throw BadTable(row.line, "the symbol is missing");
  if (cells->has_notes && !std::exchange(has_told_of_notes, true)) {
    table.notes.push_back(
        fmt::format("from line {} on, further cells are taken for notes; here the symbol is {} and the weight {}",
                    row.line, excerpt(cells->symbol), excerpt(cells->weight)));
  }
  table.add(std::move(cells->symbol), read_weight(cells->weight, row.line), row.line);
}

/// Two columns of numbers can be read either way round. This says which way, unless the header leaves no doubt.
std::optional<std::string> note_on_order(const SourceLayout& layout, const SourceTable& table) {
  if (layout.goes_by_columns() || table.symbols.empty() || !std::ranges::all_of(table.symbols, is_number))
    return std::nullopt;
  if (const std::optional<SourceHeader>& header = layout.header) {
    const std::string& symbols = header->columns[header->symbol].heading;
    const bool are_weights_named = weight_name(header->columns[header->weight].heading) != WeightName::none;
    if (names_symbol(symbols) ||
        (are_weights_named && !layout.weight_first && weight_name(symbols) == WeightName::none))
      return std::nullopt;
  }
  return fmt::format(
      "both columns hold numbers: the first is taken for the {} and the second for the {}; the header '{}' swaps them",
      layout.weight_first ? "weights" : "symbols", layout.weight_first ? "symbols" : "weights",
      layout.example_header(!layout.weight_first));
}

/// The first symbol that equals an earlier one, after that one. Sorting hashes is several times as fast as a set.
std::optional<std::pair<std::size_t, std::size_t>> first_repeat(const std::vector<std::string>& symbols) {
  std::vector<std::pair<std::size_t, std::size_t>> hashed;
  hashed.reserve(symbols.size());
  for (const std::string& symbol : symbols) hashed.emplace_back(std::hash<std::string>{}(symbol), hashed.size());
  std::ranges::sort(hashed, [&](const auto& a, const auto& b) {
    return a.first != b.first ? a.first < b.first
                              : std::tie(symbols[a.second], a.second) < std::tie(symbols[b.second], b.second);
  });
  std::optional<std::pair<std::size_t, std::size_t>> repeat;
  for (std::size_t i = 1; i < hashed.size(); ++i) {
    const auto [hash, index] = hashed[i];
    const auto [hash_before, before] = hashed[i - 1];
    if (hash == hash_before && symbols[index] == symbols[before] && (!repeat || index < repeat->second))
      repeat = {before, index};
  }
  return repeat;
}

}  // namespace

void SourceTable::add(std::string symbol, const Number& weight, std::size_t line) {
  if (symbols.size() == kMaxSymbols) throw BadTable(line, "this passes the limit of " + counted(kMaxSymbols, "symbol"));
  symbols.push_back(std::move(symbol));
  weights.push_back(weight);
  lines.push_back(line);
}

// Either reading gives the same proportions if all weights are of that form.
void SourceTable::check_grouping(char mark) const {
  const auto is_doubtful = [=](const Number& weight) { return weight.mark == mark && weight.may_be_grouped; };
  const auto doubtful = std::ranges::find_if(weights, is_doubtful);
  if (doubtful == weights.end()) return;
  if (std::ranges::all_of(weights, [&](const Number& weight) { return is_doubtful(weight) || weight.numerator == 0; }))
    return;
  if (std::ranges::any_of(weights, [=](const Number& weight) { return weight.mark == mark && !weight.may_be_grouped; }))
    return;
  const std::string digits = std::to_string(std::llround(doubtful->numerator));
  const std::string written = std::string(digits).insert(digits.size() - 3, 1, mark);
  throw BadTable(
      lines[static_cast<std::size_t>(doubtful - weights.begin())],
      "in " + written + " the '" + mark + "' may mark thousands or decimals; write " + digits + " or " + written + "0");
}

void SourceTable::check(const std::string& unit) const {
  if (const auto repeat = first_repeat(symbols)) {
    throw BadTable(lines[repeat->second], "the symbol " + excerpt(symbols[repeat->second]) + " is repeated from " +
                                              unit + " " + std::to_string(lines[repeat->first]));
  }
  check_grouping(',');
  if (symbols.empty()) throw BadTable(0, "there is no row of a symbol and a weight");
  if (std::ranges::all_of(weights, [](const Number& weight) { return weight.numerator == 0; }))
    throw BadTable(0, "all weights are 0");
}

SourceTable read_source_table(std::string_view text) {
  const SourceLayout layout = choose_source_layout(text);
  RowReader reader(text, layout.separator);
  const std::vector<Row> top = reader.take(kRowsToJudgeBy);

  SourceTable table;
  const std::size_t header_rows = count_titles(layout, top, table.notes);
  bool has_told_of_notes = false;
  const std::size_t most_rows = std::min(kMaxSymbols, 1 + static_cast<std::size_t>(std::ranges::count(text, '\n')));
  table.symbols.reserve(most_rows);
  table.weights.reserve(most_rows);
  table.lines.reserve(most_rows);
  for (const Row& row : std::span(top).subspan(header_rows)) add_row(layout, row, table, has_told_of_notes);
  while (const std::optional<Row> row = reader.next()) add_row(layout, *row, table, has_told_of_notes);
  if (table.symbols.empty() && !top.empty()) {
    throw BadTable(top.back().line,
                   "neither " + excerpt(top.back().source) + " nor a row above it is a symbol and a weight");
  }
  if (layout.separator == ';' || layout.separator == '\t') table.check_grouping('.');  // As where commas are decimal.
  drop_total(table);
  const std::optional<std::string> order = note_on_order(layout, table);
  try {
    table.check();
  } catch (const BadTable& bad) {  // The wrong order makes repeated symbols of equal counts.
    throw BadTable(0, bad.located() + (order ? "; " + *order : ""));
  }
  if (order) table.notes.push_back(*order);
  return table;
}

}  // namespace huff::cli
