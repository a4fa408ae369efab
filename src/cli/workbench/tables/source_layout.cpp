#include "cli/workbench/tables/source_layout.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"
#include "cli/workbench/tables/bad_table.hpp"
#include "cli/workbench/tables/number.hpp"

namespace huff::cli {
namespace {

constexpr std::size_t kRowsToJudgeBy = 300;

bool names_weights(const std::string& text) {
  return text == "p" || text == "P" || text == "n" || text == "%" ||
         starts_with_any(text, {"p(", "prob", "weight", "count", "freq", "percent"});
}

std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

/// The first cell that is one of these names, or its plural; otherwise the number of cells.
std::size_t column_named(const Row& row, std::initializer_list<std::string_view> names) {
  const auto is_named = [&](const Cell& cell) {
    std::string text = in_lower_case(cell.text);
    if (text.ends_with("ies")) text.replace(text.size() - 3, 3, "y");
    if (text.ends_with('s')) text.pop_back();
    return std::ranges::count(names, text) > 0;
  };
  return static_cast<std::size_t>(std::ranges::find_if(row.cells, is_named) - row.cells.begin());
}

bool is_wider_than_a_pair(const Row& row) {
  return std::ssize(row.cells) - std::ranges::count_if(row.cells, &Cell::is_blank) > 2;
}

/// Of a header that names both, among other columns.
std::optional<SourceLayout::Columns> columns_named_by(const Row& row) {
  const SourceLayout::Columns named{column_named(row, {"symbol", "word", "letter", "character", "char", "token"}),
                                    column_named(row, {"count", "weight", "frequency", "probability"}),
                                    row.cells.size()};
  return is_wider_than_a_pair(row) && std::max(named.symbol, named.weight) < named.count ? std::optional(named)
                                                                                         : std::nullopt;
}

std::optional<SourceLayout::Pair> named_pair(const std::vector<Cell>& cells, SourceLayout::Columns columns) {
  if (std::max(columns.symbol, columns.weight) >= cells.size()) return std::nullopt;
  // The rest of a weight such as 1,500 would pass for the symbol.
  if (cells.size() > columns.count && columns.symbol > columns.weight) return std::nullopt;
  bool has_notes = false;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i == columns.symbol || i == columns.weight || cells[i].is_blank()) continue;
    if (read_number(cells[i].text)) return std::nullopt;
    has_notes = true;
  }
  return SourceLayout::Pair{cells[columns.symbol], cells[columns.weight], has_notes};
}

bool is_header(const SourceLayout& layout, const Row& row) {
  const std::optional<SourceLayout::Pair> cells = layout.pair(row);
  return cells && names_weights(cells->weight.text);
}

/// A row of data that is wrong must be refused, and not pass for a title.
bool is_meant_as_data(const SourceLayout& layout, const Row& row) {
  if (const std::optional<SourceLayout::Pair> cells = layout.pair(row); cells && looks_numeric(cells->weight.text))
    return true;
  if (row.cells.size() > 2)
    return looks_numeric(row.cells[1].text) && (layout.separator != ' ' || looks_numeric(row.cells.back().text));
  const std::string& first = row.cells[0].text;
  return characters(first).size() == 1 && first != "#";
}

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
      names_its_weights = is_header(layout, row);
    }
  }
  return verdict;
}

std::optional<SourceLayout> layout_named_by_header(std::string_view text) {
  for (const char separator : {'\t', ';', ','}) {
    const std::vector<Row> top = RowReader(text, separator).take(kRowsToJudgeBy);
    const auto data = std::ranges::find_if(
        top, [](const Row& row) { return std::ranges::any_of(row.cells, looks_numeric, &Cell::text); });
    // A title may name them too. So it must be the last row above the data, and the data must have notes.
    if (data == top.begin() || std::none_of(data, top.end(), is_wider_than_a_pair)) continue;
    const std::optional<SourceLayout::Columns> named = columns_named_by(data[-1]);
    if (named) return SourceLayout{separator, false, false, named};
  }
  return std::nullopt;
}

}  // namespace

std::optional<SourceLayout::Pair> SourceLayout::pair(const Row& row) const {
  const std::vector<Cell>& cells = row.cells;
  const auto pair_at = [&](std::size_t first, std::size_t second, bool has_notes) {
    return Pair{cells[weight_first ? second : first], cells[weight_first ? first : second], has_notes};
  };
  if (cells.size() < 2) return std::nullopt;
  if (named) return named_pair(cells, *named);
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

std::size_t SourceLayout::header_rows(std::span<const Row> top) const {
  // A header that names the weights settles it, even below one title that looks like data, such as "Table 1".
  const auto names_its_weights = [&](const Row& row) { return is_header(*this, row); };
  const auto header = std::ranges::find_if(top, names_its_weights);
  const auto is_data = [&](const Row& row) { return is_meant_as_data(*this, row); };
  const bool is_settled = header != top.end() && std::count_if(top.begin(), header, is_data) <= 1;
  const auto data =
      is_settled ? std::find_if_not(header, top.end(), names_its_weights) : std::ranges::find_if(top, is_data);
  return static_cast<std::size_t>(data - top.begin());
}

SourceLayout choose_source_layout(std::string_view text) {
  if (const std::optional<SourceLayout> named = layout_named_by_header(text)) return *named;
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

bool starts_with_any(std::string text, std::initializer_list<std::string_view> starts) {
  text = in_lower_case(std::move(text));
  return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

}  // namespace huff::cli
