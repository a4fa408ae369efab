#include "workbench/tables/source_operands.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/report/text.hpp"
#include "workbench/tables/bad_table.hpp"
#include "workbench/tables/number.hpp"
#include "workbench/tables/rows.hpp"

namespace huff::cli {
namespace {

constexpr std::string_view kListSeparators = ",; \t\n";

struct OperandEntry {
  std::string_view symbol;
  std::string_view weight;
};

/// Cuts what lies between two equals signs, such as "0,5, b", into the longest weight and the next symbol.
std::optional<OperandEntry> weight_and_next_symbol(std::string_view text) {
  constexpr std::size_t kLongestWeight = 256;
  for (std::size_t end = std::min(text.size(), kLongestWeight); end-- > 0;) {
    if (kListSeparators.find(text[end]) == std::string_view::npos || !is_number(text.substr(0, end))) continue;
    const std::size_t symbol = text.find_first_not_of(' ', end + 1);
    if (symbol != std::string_view::npos) return OperandEntry{text.substr(symbol), text.substr(0, end)};
  }
  return std::nullopt;
}

/// A symbol may hold equals signs, as in "x=1,y=2=0.25". So an operand is a list only if all of it reads as one.
std::vector<OperandEntry> entries_of_operand(std::string_view operand) {
  if (operand.ends_with(',') || operand.ends_with(';')) operand.remove_suffix(1);
  const std::vector<std::string_view> parts = split(operand, '=');
  std::vector<OperandEntry> entries{{parts.front(), parts.back()}};
  for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
    const std::optional<OperandEntry> cut = parts[0].empty() ? std::nullopt : weight_and_next_symbol(parts[i]);
    if (!cut) return {{operand.substr(0, operand.rfind('=')), parts.back()}};
    entries.back().weight = cut->weight;
    entries.push_back({cut->symbol, parts.back()});
  }
  return entries;
}

void add_named_weights(const std::string& operand, std::size_t number, SourceTable& table) {
  const std::size_t equals = operand.rfind('=');
  if (equals == 0 || equals == std::string::npos) throw BadTable(number, excerpt(operand) + " is not SYMBOL=WEIGHT");
  for (const auto& [symbol, weight] : entries_of_operand(operand)) {
    table.add(std::string(symbol), read_weight(weight, number), number);
    const bool may_be_list = symbol.find_first_of(",;:|+& ", symbol.find('=')) != std::string_view::npos;
    if (may_be_list && table.notes.empty())
      table.notes.push_back("operand " + std::to_string(number) + " is taken for the one symbol " + excerpt(symbol));
  }
}

/// A source of one weight is of no use, so a lone operand such as "5,3" is a list.
std::vector<std::string> weights_of_lone_operand(const std::string& operand) {
  for (const char separator : kSeparators) {
    const std::vector<Row> rows = RowReader(operand, separator).take(2);
    if (rows.size() != 1 || rows[0].cells.size() < 2 || !std::ranges::all_of(rows[0].cells, is_number, &Cell::text))
      continue;
    std::vector<std::string> weights(rows[0].cells.size());
    std::ranges::transform(rows[0].cells, weights.begin(), &Cell::text);
    return weights;
  }
  return {operand};
}

}  // namespace

SourceTable read_source_operands(std::span<const std::string> operands) {
  SourceTable table;
  const auto add_weight = [&](const std::string& weight, std::size_t number) {
    table.add("s" + std::to_string(table.symbols.size() + 1), read_weight(weight, number), number);
  };
  if (std::ranges::any_of(operands, [](const std::string& word) { return word.find('=') != std::string::npos; })) {
    for (std::size_t i = 0; i < operands.size(); ++i) add_named_weights(operands[i], i + 1, table);
  } else if (operands.size() == 1) {
    for (const std::string& weight : weights_of_lone_operand(operands[0])) add_weight(weight, 1);
    if (table.symbols.size() > 1 && is_number(operands[0]))
      table.notes.push_back(excerpt(operands[0]) + " is taken for two weights, not for one with a decimal comma");
  } else {
    for (std::size_t i = 0; i < operands.size(); ++i) add_weight(operands[i], i + 1);
  }
  table.check("operand");
  return table;
}

}  // namespace huff::cli
