// Rows above the data are left out with a note; below it, every row must be data.
#include "cli/workbench/tables/source_table.hpp"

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
#include "cli/workbench/tables/bad_table.hpp"
#include "cli/workbench/tables/rows.hpp"
#include "cli/workbench/tables/source_layout.hpp"

namespace huff::cli {
namespace {

void add_row(const SourceLayout& layout, const Row& row, SourceTable& table, bool& has_told_of_notes) {
  if (std::ranges::any_of(row.cells, &Cell::has_open_quote)) throw BadTable(row.line, "a quote is not closed");
  const std::optional<SourceLayout::Pair> cells = layout.pair(row);
  if (!cells && layout.named) {
    throw BadTable(row.line, excerpt(row.source) + " does not fit the header, or has a number beside its weight");
  }
  if (!cells) {
    const char* hint = layout.separator == ',' && row.cells.size() == 3 && looks_numeric(row.cells[1].text) &&
                               looks_numeric(row.cells[2].text)
                           ? "; a decimal comma needs quotes here"
                           : "";
    throw BadTable(row.line, excerpt(row.source) + " has " + counted(row.cells.size(), "cell") +
                                 ", not a symbol and a weight" + hint);
  }
  if (cells->symbol.text.empty()) throw BadTable(row.line, "the symbol is missing");
  table.add(cells->symbol.text, read_weight(cells->weight.text, row.line), row.line);
  if (cells->has_notes && !std::exchange(has_told_of_notes, true)) {
    table.notes.push_back("from line " + std::to_string(row.line) +
                          " on, further cells are taken for notes; here the symbol is " + excerpt(cells->symbol.text) +
                          " and the weight " + excerpt(cells->weight.text));
  }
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

void drop_total(SourceTable& table) {
  if (table.symbols.size() < 3 || !starts_with_any(table.symbols.back(), {"total", "sum"})) return;
  double others = -table.weights.back().value();
  for (const Number& weight : table.weights) others += weight.value();
  if (std::abs(table.weights.back().value() - others) > 1e-9 * others) return;
  table.notes.push_back("line " + std::to_string(table.lines.back()) +
                        " is taken for the total: " + excerpt(table.symbols.back()));
  table.symbols.pop_back();
  table.weights.pop_back();
  table.lines.pop_back();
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
  const std::vector<Row> top = reader.take(kMaxHeaderRows);
  const std::size_t header_rows = layout.header_rows(top);

  SourceTable table;
  bool has_told_of_notes = false;
  const std::size_t most_rows = std::min(kMaxSymbols, 1 + static_cast<std::size_t>(std::ranges::count(text, '\n')));
  table.symbols.reserve(most_rows);
  table.weights.reserve(most_rows);
  table.lines.reserve(most_rows);
  for (const Row& row : std::span(top).first(header_rows)) table.notes.push_back(header_note(row));
  for (const Row& row : std::span(top).subspan(header_rows)) add_row(layout, row, table, has_told_of_notes);
  while (const std::optional<Row> row = reader.next()) add_row(layout, *row, table, has_told_of_notes);
  if (table.symbols.empty() && !top.empty()) {
    throw BadTable(top.back().line,
                   "neither " + excerpt(top.back().source) + " nor a row above it is a symbol and a weight");
  }
  if (layout.separator == ';' || layout.separator == '\t') table.check_grouping('.');  // As where commas are decimal.
  drop_total(table);
  table.check();
  return table;
}

}  // namespace huff::cli
