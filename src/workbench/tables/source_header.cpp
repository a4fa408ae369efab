#include "workbench/tables/source_header.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "workbench/tables/names.hpp"
#include "workbench/tables/number.hpp"

namespace huff::cli {
namespace {

using HeaderColumns = std::vector<SourceHeader::Column>;

bool has_number(const Row& row) { return std::ranges::any_of(row.cells, is_number, &Cell::text); }

/// Between spaces, a title has the shape of a header. It shows by a word such as "table", or by tabs that only the data
/// has.
bool is_title_cut_into_words(const Row& row, const Row& data) {
  const auto has_tab = [](const Row& one) { return one.source.find('\t') != std::string_view::npos; };
  return std::ranges::any_of(row.cells, names_table, &Cell::text) || (has_tab(data) && !has_tab(row));
}

/// R and pandas print a header that has no cell above the row numbers. Between commas, one more cell is rather the rest
/// of a number such as 1,500.
bool has_unheaded_index(const Row& header, std::span<const Row> data, char separator) {
  return separator != ',' && std::ranges::all_of(data, [&](const Row& row) {
           return row.cells.size() == header.cells.size() + 1 && is_number(row.cells[0].text) &&
                  std::ranges::count_if(row.cells, is_number, &Cell::text) > 1 &&
                  (separator == ' ' || is_number(row.cells.back().text));
         });
}

HeaderColumns columns_under(const Row& header, std::span<const Row> data, char separator) {
  HeaderColumns columns(has_unheaded_index(header, data, separator) ? 1 : 0);
  for (const Cell& cell : header.cells) columns.push_back({cell.is_blank() ? "" : cell.text});
  for (std::size_t i = 0; i < columns.size(); ++i) {
    std::size_t filled = 0;
    std::size_t numbers = 0;
    for (const Row& row : data) {
      if (i >= row.cells.size() || row.cells[i].is_blank()) continue;
      if (filled++ == 0) columns[i].starts_counting = row.cells[i].text == "0" || row.cells[i].text == "1";
      numbers += is_number(row.cells[i].text);
    }
    columns[i].holds_numbers = numbers > 0 && 2 * numbers >= filled && !names_notes(columns[i].heading);
    columns[i].is_empty = filled == 0 && columns[i].heading.empty();
  }
  return columns;
}

/// What each column may be, by its heading and its data together.
class ColumnRoles {
 public:
  explicit ColumnRoles(const HeaderColumns& columns) : columns_(columns) {
    while (columns[first_].is_empty) ++first_;
    for (std::size_t i = first_; i < columns.size(); ++i) {
      if (weight_rank(i) != WeightName::none) weights_.push_back(i);
    }
    has_named_weights_ = !weights_.empty();
    for (std::size_t i = first_; i < columns.size() && !has_named_weights_; ++i) {
      if (columns[i].holds_numbers && !is_index(i) && !is_named_symbol(i)) weights_.push_back(i);
    }
  }

  [[nodiscard]] bool has_known_name() const {
    for (std::size_t i = first_; i < columns_.size(); ++i) {
      if (is_named_symbol(i) || is_index(i)) return true;
    }
    return has_named_weights_;
  }

  [[nodiscard]] std::optional<std::size_t> symbol() const {
    std::optional<std::size_t> best;
    for (std::size_t i = first_; i < columns_.size(); ++i) {
      const bool leaves_weights = std::ranges::any_of(weights_, [=](std::size_t weight) { return weight != i; });
      if (columns_[i].is_empty || !leaves_weights) continue;
      if (!best || symbol_rank(i) > symbol_rank(*best)) best = i;
    }
    return best;
  }

  /// The column with the best name, or else the only other column of numbers.
  [[nodiscard]] std::optional<std::size_t> weight(std::size_t symbol) const {
    std::vector<std::size_t> others = weights_;
    std::erase(others, symbol);
    if (!has_named_weights_ && others.size() > 1) return std::nullopt;
    return std::ranges::max(others, {}, [&](std::size_t i) { return weight_rank(i); });
  }

 private:
  /// From the least likely column for the symbols to the most likely. "Before" means to the left of some weights.
  enum class SymbolRank { other_role, other_role_before, after, unheaded, numbers_before, text_before, named };

  [[nodiscard]] bool is_index(std::size_t i) const {
    return i == first_ && columns_[i].holds_numbers && names_index(columns_[i].heading);
  }

  [[nodiscard]] bool is_named_symbol(std::size_t i) const {
    return names_symbol(columns_[i].heading) || (names_symbols(columns_[i].heading) && !columns_[i].holds_numbers);
  }

  /// In the first column, "n" is as often an index or an outcome as a count.
  [[nodiscard]] WeightName weight_rank(std::size_t i) const {
    const std::string& heading = columns_[i].heading;
    if (!columns_[i].holds_numbers) return WeightName::none;
    return i != first_ && (heading == "n" || heading == "N") ? WeightName::count : weight_name(heading);
  }

  [[nodiscard]] SymbolRank symbol_rank(std::size_t i) const {
    if (is_named_symbol(i)) return SymbolRank::named;
    // Numbers without a heading may be the symbols, or an index that was shuffled by sorting.
    if (is_index(i) && columns_[i].heading.empty() && !columns_[i].starts_counting) return SymbolRank::unheaded;
    const bool is_before = i < weights_.back();
    if (is_index(i) || weight_rank(i) != WeightName::none || names_notes(columns_[i].heading) ||
        names_running_total(columns_[i].heading))
      return is_before ? SymbolRank::other_role_before : SymbolRank::other_role;
    if (!is_before) return SymbolRank::after;
    return columns_[i].holds_numbers ? SymbolRank::numbers_before : SymbolRank::text_before;
  }

  const HeaderColumns& columns_;
  std::size_t first_ = 0;
  std::vector<std::size_t> weights_;  ///< The columns that may hold them.
  bool has_named_weights_ = false;
};

}  // namespace

bool SourceHeader::is_pair() const {
  return std::ranges::count(columns, false, &Column::is_empty) == 2 &&
         std::max(symbol, weight) - std::min(symbol, weight) == 1;
}

bool is_row_of_units(const Row& row) {
  return row.cells.size() > 1 && std::ranges::all_of(row.cells, [](const Cell& cell) {
           const bool is_bracketed = cell.text.size() > 2 && (cell.text[0] == '(' || cell.text[0] == '[');
           return is_bracketed || cell.text.find_first_not_of(" -=%") == std::string::npos;
         });
}

std::optional<SourceHeader> read_source_header(std::span<const Row> rows, char separator) {
  const std::span<const Row> data(std::ranges::find_if_not(rows.subspan(1), is_row_of_units), rows.end());
  if (data.empty() || has_number(rows[0]) || !has_number(data[0])) return std::nullopt;
  if (separator == ' ' && is_title_cut_into_words(rows[0], data[0])) return std::nullopt;
  const HeaderColumns columns = columns_under(rows[0], data, separator);
  if (std::ranges::all_of(columns, &SourceHeader::Column::is_empty)) return std::nullopt;
  const ColumnRoles roles(columns);
  const std::optional<std::size_t> symbol = roles.has_known_name() ? roles.symbol() : std::nullopt;
  const std::optional<std::size_t> weight = symbol ? roles.weight(*symbol) : std::nullopt;
  if (!weight) return std::nullopt;
  return SourceHeader{rows[0].line, columns, *symbol, *weight};
}

}  // namespace huff::cli
