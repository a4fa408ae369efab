#include "workbench/tables/source_layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/names.hpp"

namespace huff::cli {
namespace {

using SourcePair = SourceLayout::Pair;

std::optional<SourcePair> pair_by_columns(const std::vector<Cell>& cells, const SourceHeader& header, char separator) {
  const std::size_t width = header.columns.size();
  if (header.weight >= cells.size()) return std::nullopt;
  // A cell too many or, between spaces, too few would put another cell in the place of the symbol or the weight.
  if (separator == ' ' ? cells.size() != width : cells.size() > width && header.symbol > header.weight)
    return std::nullopt;
  SourcePair pair{header.symbol < cells.size() ? cells[header.symbol].text : "", cells[header.weight].text};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i == header.symbol || i == header.weight || cells[i].is_blank()) continue;
    if (is_number(cells[i].text) && (i >= width || !header.columns[i].holds_numbers)) return std::nullopt;
    if (pair.symbol.empty() && names_total(cells[i].text)) pair.symbol = cells[i].text;  // It often heads the index.
    pair.has_notes = true;
  }
  if (pair.symbol.empty() && header.symbol >= cells.size()) return std::nullopt;
  return pair;
}

/// Between spaces, a weight at one end of the row leaves all other words to the symbol.
std::optional<SourcePair> pair_of_words(const Row& row, bool weight_first) {
  const std::span<const Cell> cells = row.cells;
  const std::string& weight = (weight_first ? cells.front() : cells.back()).text;
  if (const auto line = weight_first ? line_counted_by_uniq(row) : std::nullopt)
    return SourcePair{std::string(*line), weight};
  if (cells.size() < 3 || !looks_numeric(weight) || row.source.find('\t') != std::string_view::npos)
    return std::nullopt;
  std::string symbol;
  for (const Cell& word : cells.subspan(weight_first ? 1 : 0, cells.size() - 1)) {
    if (word.is_quoted || is_number(word.text)) return std::nullopt;
    symbol += (symbol.empty() ? "" : " ") + word.text;
  }
  if (!weight_first && (symbol.ends_with(',') || symbol.ends_with(';'))) return std::nullopt;
  return SourcePair{symbol, weight, false, true};
}

/// Spreadsheets keep the empty columns to the left of a table. Cells to the right of the pair are notes.
std::optional<SourcePair> pair_side_by_side(const std::vector<Cell>& cells, bool weight_first) {
  if (cells.size() < 2) return std::nullopt;
  const bool has_notes = !std::all_of(cells.begin(), cells.end() - 2, std::mem_fn(&Cell::is_blank));
  const auto first =
      has_notes ? std::ranges::find_if(cells, [](const Cell& cell) { return !cell.text.empty(); }) : cells.end() - 2;
  if (cells.end() - first < 2 || std::ranges::any_of(first + 2, cells.end(), is_number, &Cell::text))
    return std::nullopt;
  return SourcePair{first[weight_first ? 1 : 0].text, first[weight_first ? 0 : 1].text, has_notes};
}

/// How well a layout reads the first rows.
struct LayoutFit {
  SourceLayout layout;
  std::size_t rows = 0;  ///< Those with a weight, but for the joined ones.
  std::size_t rows_without_notes = 0;
  std::size_t joined_rows = 0;
  std::size_t joined_rows_on_top = 0;  ///< Above all others, where they may be titles.
  std::size_t first_line = 0;
  double sum = 0;
  bool has_headings = false;  ///< Two cells stand right above the data.
};

/// Whether this is a row such as "a;5;0,5", cut at its decimal comma.
bool ends_in_cut_number(std::string_view symbol) {
  const std::size_t cut = symbol.find_last_of(";\t");
  return cut != std::string_view::npos && is_number(symbol.substr(cut + 1));
}

LayoutFit fit_of(std::string_view text, const SourceLayout& layout, std::size_t below_line = 0) {
  LayoutFit fit{layout};
  for (const Row& row : RowReader(text, layout.separator).take(kRowsToJudgeBy)) {
    if (row.line <= below_line) continue;
    const std::optional<SourcePair> pair = layout.pair(row);
    const std::optional<Number> weight = pair ? read_number(pair->weight) : std::nullopt;
    if (!weight) {
      if (fit.rows == 0) fit.has_headings = pair && !pair->has_notes;
    } else if (row.cells[0].is_quoted || !ends_in_cut_number(pair->symbol)) {
      if (fit.first_line == 0) fit.first_line = row.line;
      ++(pair->joins_words ? fit.joined_rows : fit.rows);
      if (fit.rows == 0) ++fit.joined_rows_on_top;
      fit.rows_without_notes += !pair->joins_words && !pair->has_notes;
      fit.sum += weight->value();
    }
  }
  return fit;
}

/// The first header under this separator. One row above it may look like data, as the title "Table 1" does.
std::optional<SourceLayout> layout_of_header(std::string_view text, char separator) {
  const std::vector<Row> top = RowReader(text, separator).take(kRowsToJudgeBy);
  for (std::size_t i = 0; i < std::min(top.size(), kMaxHeaderRows); ++i) {
    const std::optional<SourceHeader> header = read_source_header(std::span(top).subspan(i), separator);
    if (!header) continue;
    SourceLayout layout{separator, header->weight < header->symbol, header};
    const auto is_data = [&](const Row& row) { return layout.weight(row) && !layout.pair(row)->joins_words; };
    if (std::ranges::count_if(std::span(top).first(i), is_data) > 1) break;
    return layout;
  }
  return std::nullopt;
}

bool is_output_of_uniq(std::string_view text) {
  const std::vector<Row> top = RowReader(text, ' ').take(kRowsToJudgeBy);
  const auto is_counted = [](const Row& row) { return line_counted_by_uniq(row).has_value(); };
  const auto data = std::ranges::find_if(top, [](const Row& row) { return is_number(row.cells[0].text); });
  return data != top.end() && std::all_of(data, top.end(), is_counted);
}

/// Of the layouts that need no header, the one that reads the most rows. Of equals, it has the symbol first and the
/// likeliest separator.
LayoutFit best_fit(std::string_view text) {
  if (is_output_of_uniq(text)) return fit_of(text, {' ', true});
  std::vector<LayoutFit> fits;
  for (const bool weight_first : {false, true}) {
    for (const char separator : kSeparators) fits.push_back(fit_of(text, {separator, weight_first}));
  }
  LayoutFit best = std::ranges::max(fits, {}, [](const LayoutFit& fit) {
    return std::tuple(fit.rows, fit.rows_without_notes, fit.joined_rows - (fit.rows > 0 ? fit.joined_rows_on_top : 0));
  });
  if (best.first_line != 0) return best;
  // The likeliest separator gives the most useful message.
  const auto* separator =
      std::ranges::find_if(kSeparators, [&](char c) { return text.find(c) != std::string_view::npos; });
  return {{separator == kSeparators.end() ? ',' : *separator}};
}

/// "a 0,5" is the symbol "a" with a half, or the symbol "a 0" with 5.
SourceLayout settle_comma(std::string_view text, const LayoutFit& commas) {
  const LayoutFit spaces = fit_of(text, {' '});
  if (spaces.rows + spaces.joined_rows < commas.rows || spaces.sum == commas.sum) return commas.layout;
  if (std::abs(spaces.sum - 1) < 0.05) return spaces.layout;
  if (spaces.rows < commas.rows || commas.has_headings) return commas.layout;
  if (spaces.has_headings) return spaces.layout;
  throw BadTable(commas.first_line,
                 "its comma may be a separator or a decimal comma; quote the symbols, or separate with ;");
}

}  // namespace

std::optional<SourcePair> SourceLayout::pair(const Row& row) const {
  if (goes_by_columns()) return pair_by_columns(row.cells, *header, separator);
  if (separator == ' ' && row.cells.size() != 2) return pair_of_words(row, weight_first);
  return pair_side_by_side(row.cells, weight_first);
}

std::optional<Number> SourceLayout::weight(const Row& row) const {
  const std::optional<Pair> cells = pair(row);
  return cells ? read_number(cells->weight) : std::nullopt;
}

std::string SourceLayout::example_header(bool with_weight_first) const {
  return std::string(with_weight_first ? "count" : "symbol") + separator + (with_weight_first ? "symbol" : "count");
}

std::optional<std::string_view> line_counted_by_uniq(const Row& row) {
  constexpr std::size_t kCountWidth = 7;
  const std::string_view source = row.source;
  const std::size_t digits = source.find_first_not_of(' ');
  if (digits == 0 || digits >= kCountWidth || source.find_first_not_of("0123456789", digits) != kCountWidth ||
      source[kCountWidth] != ' ')
    return std::nullopt;
  const std::string_view line = source.substr(kCountWidth + 1);
  if (line.starts_with(' ') && row.cells.size() > 1) return std::nullopt;  // This is a second aligned column.
  return line;
}

SourceLayout choose_source_layout(std::string_view text) {
  const LayoutFit best = best_fit(text);
  // A title may hold the names too, so a header must read half as many rows as the best layout without it. The rows
  // that it does not read are errors.
  const auto holds = [&](const SourceLayout& named) {
    const LayoutFit with = fit_of(text, named, named.header->line);
    const LayoutFit without = fit_of(text, best.layout, named.header->line);
    return 2 * (with.rows + with.joined_rows) >= without.rows + without.joined_rows;
  };
  for (const char separator : kSeparators) {
    const std::optional<SourceLayout> named = layout_of_header(text, separator);
    if (named && named->goes_by_columns() && holds(*named)) return *named;
  }
  // Too many titles fall into two cells for a header of two to choose the separator.
  const bool may_be_decimal = best.layout.separator == ',' && !best.layout.weight_first && best.rows > 0;
  const SourceLayout unnamed = may_be_decimal ? settle_comma(text, best) : best.layout;
  const std::optional<SourceLayout> named = layout_of_header(text, unnamed.separator);
  return named && holds(*named) ? *named : unnamed;
}

}  // namespace huff::cli
