// The first rows are read under every layout, and the one that makes sense of most of them is used for all. Rows above
// the data are left out with a note; below it, every row must be data.
#include "cli/workbench/tables/source_table.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <functional>
#include <initializer_list>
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

namespace huff::cli {
namespace {

constexpr std::size_t kRowsToJudgeBy = 300;
constexpr std::size_t kMaxHeaderRows = 20;

bool starts_with_any(std::string text, std::initializer_list<std::string_view> starts) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

bool names_weights(const std::string& text) {
  return text == "p" || text == "P" || text == "n" || text == "%" ||
         starts_with_any(text, {"p(", "prob", "weight", "count", "freq", "percent"});
}

struct SourceLayout {
  char separator;
  bool weight_first;               ///< As `uniq -c` writes it.
  bool has_notes_between = false;  ///< As only a header can tell.

  struct Pair {
    const Cell& symbol;
    const Cell& weight;
    bool has_notes;
  };

  /// Spreadsheets keep the empty columns to the left of a table. Further cells are notes, unless they are numbers: such
  /// a cell may be the rest of a weight, or the real one.
  [[nodiscard]] std::optional<Pair> pair(const Row& row) const {
    const std::vector<Cell>& cells = row.cells;
    const auto pair_at = [&](std::size_t first, std::size_t second, bool has_notes) {
      return Pair{cells[weight_first ? second : first], cells[weight_first ? first : second], has_notes};
    };
    if (cells.size() < 2) return std::nullopt;
    if (!has_notes_between && std::all_of(cells.begin(), cells.end() - 2, std::mem_fn(&Cell::is_blank))) {
      return pair_at(cells.size() - 2, cells.size() - 1, false);
    }
    const auto first = static_cast<std::size_t>(
        std::ranges::find_if(cells, [](const Cell& cell) { return !cell.text.empty(); }) - cells.begin());
    const std::size_t second = first + (has_notes_between ? 2 : 1);
    if (separator == ' ' || second >= cells.size()) return std::nullopt;
    for (std::size_t i = first + (has_notes_between ? 0 : 1); i < cells.size(); ++i) {
      if (i != second && read_number(cells[i].text)) return std::nullopt;
    }
    return pair_at(first, second, true);
  }

  [[nodiscard]] bool is_header(const Row& row) const {
    const std::optional<Pair> cells = pair(row);
    return cells && names_weights(cells->weight.text);
  }

  /// A row of data that is wrong must be refused, and not pass for a title.
  [[nodiscard]] bool is_meant_as_data(const Row& row) const {
    if (const std::optional<Pair> cells = pair(row); cells && looks_numeric(cells->weight.text)) return true;
    if (row.cells.size() > 2)
      return looks_numeric(row.cells[1].text) && (separator != ' ' || looks_numeric(row.cells.back().text));
    const std::string& first = row.cells[0].text;
    return characters(first).size() == 1 && first != "#";
  }

  [[nodiscard]] std::size_t header_rows(std::span<const Row> top) const {
    // A header that names the weights settles it, even below one title that looks like data, such as "Table 1".
    const auto header = std::ranges::find_if(top, [&](const Row& row) { return is_header(row); });
    const auto is_data = [&](const Row& row) { return is_meant_as_data(row); };
    const bool is_settled = header != top.end() && std::count_if(top.begin(), header, is_data) <= 1;
    return static_cast<std::size_t>((is_settled ? header + 1 : std::ranges::find_if(top, is_data)) - top.begin());
  }
};

struct SourceVerdict {
  SourceLayout layout;
  std::size_t data_rows = 0;
  std::size_t rows_without_notes = 0;
  std::size_t first_line = 0;
  double sum = 0;
  bool has_header = false;
};

SourceVerdict judge(std::string_view text, SourceLayout layout) {
  SourceVerdict verdict{layout};
  bool names_its_weights = false;
  for (const Row& row : RowReader(text, layout.separator).take(kRowsToJudgeBy)) {
    const std::optional<SourceLayout::Pair> cells = layout.pair(row);
    if (const std::optional<Number> number = cells ? read_number(cells->weight.text) : std::nullopt) {
      if (layout.has_notes_between && !names_its_weights) break;
      if (verdict.data_rows++ == 0) verdict.first_line = row.line;
      if (!cells->has_notes) ++verdict.rows_without_notes;
      verdict.sum += number->value();
    } else if (verdict.data_rows == 0) {
      verdict.has_header = cells && !cells->has_notes;
      names_its_weights = layout.is_header(row);
    }
  }
  return verdict;
}

SourceLayout choose_source_layout(std::string_view text) {
  std::vector<SourceVerdict> verdicts;
  for (const bool weight_first : {false, true}) {
    for (const char separator : kSeparators) verdicts.push_back(judge(text, {separator, weight_first}));
  }
  for (const char separator : kSeparators) verdicts.push_back(judge(text, {separator, false, true}));
  const SourceVerdict best = std::ranges::max(verdicts, {}, [](const SourceVerdict& one) {
    return std::pair{one.data_rows, one.rows_without_notes};
  });
  if (best.data_rows == 0) {  // Then the likeliest separator gives the most useful message.
    const auto* separator =
        std::ranges::find_if(kSeparators, [&](char c) { return text.find(c) != std::string_view::npos; });
    return {separator == kSeparators.end() ? ',' : *separator, false};
  }

  // "a 0,5" is the symbol "a" with a half, or the symbol "a 0" with 5.
  const SourceVerdict& commas = verdicts[2];
  const SourceVerdict& spaces = verdicts[3];
  if (best.layout.separator != ',' || best.layout.weight_first || spaces.data_rows < commas.data_rows ||
      spaces.sum == commas.sum)
    return best.layout;
  if (std::abs(spaces.sum - 1) < 0.05 || (spaces.has_header && !commas.has_header)) return spaces.layout;
  if (commas.has_header) return commas.layout;
  throw BadTable(commas.first_line,
                 "its comma may be a separator or a decimal comma; quote the symbols, or separate with ;");
}

void add_row(const SourceLayout& layout, const Row& row, SourceTable& table, bool& has_told_of_notes) {
  if (std::ranges::any_of(row.cells, &Cell::has_open_quote)) throw BadTable(row.line, "a quote is not closed");
  const std::optional<SourceLayout::Pair> cells = layout.pair(row);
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
                          " on, further cells are taken for notes: " + excerpt(row.source));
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
