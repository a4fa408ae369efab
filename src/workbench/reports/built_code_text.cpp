#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/table.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "codes/entropy.hpp"
#include "workbench/reports/tree.hpp"

namespace huff::cli {
namespace {

/// Only the width of the first column depends on the rows, which so are printed as they are made.
void print_symbol_table(const BuiltCode& code) {
  std::size_t width = std::string_view("Symbol").size();
  code.for_each_symbol([&](const std::string& symbol, double /*probability*/, const std::string* /*codeword*/) {
    if (const std::size_t own = display_width(symbol_text(symbol)); own <= Table::kWidestColumn)
      width = std::max(width, own);
  });
  std::string text;
  const auto add = [&](std::string_view symbol, std::string_view probability, std::string_view information,
                       std::string_view length, std::string_view codeword) {
    print_if_long(text);
    text.append(symbol).append(width - std::min(width, display_width(symbol)), ' ');
    for (const auto& [cell, room] : {std::pair{probability, 13U}, {information, 13U}, {length, 8U}}) {
      text.append(room - cell.size(), ' ').append(cell);
    }
    text.append("  ").append(codeword) += '\n';
  };
  add("Symbol", "Probability", "Information", "Length", "Codeword");
  code.for_each_symbol([&](const std::string& symbol, double probability, const std::string* codeword) {
    if (codeword == nullptr) return add(symbol_text(symbol), "0", "-", "-", "-");
    add(symbol_text(symbol),
        probability < 1e-4 ? fmt::format(FMT_COMPILE("{:.2e}"), probability) : decimal(probability, 6),
        decimal(codes::information(probability), 4), std::to_string(codeword->size()),
        codeword->empty() ? std::string_view("(empty)") : *codeword);
  });
  print(text);
}

std::string figures_text(const BuiltCode& code) {
  const std::size_t radix = code.recipe.radix;
  const std::string unit = radix == 2 ? "bits" : "digits";
  const std::string each = code.order == 1 ? " a symbol" : " a source symbol";
  Table table("lrl");
  table.add({"Entropy H", decimal(code.entropy(), 4),
             radix == 2 ? unit + each
                        : fmt::format("bits{}, or {:.4f} digits of radix {}", each, code.lower_bound(), radix)});
  table.add({"Average length L", decimal(code.average_length(), 4),
             unit + each + (code.order == 1 ? "" : fmt::format(", or {:.4f} a codeword", code.design.average_length))});
  table.add({"Redundancy L - H", decimal(code.redundancy(), 4)});
  table.add({"Variance of the length", decimal(code.design.variance, 4)});
  table.add({"Kraft's sum", kraft_text(code.design.kraft)});
  const std::string slack = code.order == 1 ? "1" : fmt::format("1/{}", code.order);
  if (code.average_length() >= code.upper_bound() && code.design.limit_binds) {
    return table.text() + fmt::format("The length limit takes L past the source coding bound H + {} = {:.4f}.\n", slack,
                                      code.upper_bound());
  }
  return table.text() + fmt::format("Source coding bounds, H <= L < H + {}:  {:.4f} <= {:.4f} < {:.4f}\n", slack,
                                    code.lower_bound(), code.average_length(), code.upper_bound());
}

std::string remarks_text(const BuiltCode& code) {
  std::string text;
  if (code.given_sum) text += fmt::format("The weights sum to {:.12g}, so they are normalised.\n", *code.given_sum);
  if (const double count = code.given_sum.value_or(0); count > 1 && count == std::floor(count) && code.order == 1) {
    text += fmt::format("As counts, they cost {:.12g} {} in all.\n", count * code.average_length(),
                        code.recipe.radix == 2 ? "bits" : "digits");
  }
  if (!code.impossible.empty()) text += "A symbol of weight 0 never occurs, and gets no codeword.\n";
  if (code.symbols.size() == 1) text += "A symbol that is certain carries no information: its codeword is empty.\n";
  if (code.design.dummies > 0)
    text += "The first merge is filled up with " + counted(code.design.dummies, "dummy symbol") + ".\n";
  if (code.design.limit_binds) text += "Huffman's tree is deeper than the limit, so package-merge gives the lengths.\n";
  return text;
}

std::string steps_text(const BuiltCode& code) {
  const bool merges = code.recipe.algorithm == workbench::Algorithm::huffman;
  Table table("rl");
  for (std::size_t i = 0; i < code.design.steps.size(); ++i) {
    Words parts(i == 0 ? code.design.dummies : 0, "dummy 0");
    double total = 0;
    for (const std::vector<std::size_t>& group : code.design.steps[i]) {
      parts.push_back(fmt::format("{{{}}} {:.4g}", group_text(code, group, 6), code.probability_of(group)));
      total += code.probability_of(group);
    }
    table.add({fmt::format("{}.", i + 1), merges
                                              ? fmt::format("merge {} = {:.4g}", fmt::join(parts, " + "), total)
                                              : fmt::format("split {:.4g} into {}", total, fmt::join(parts, " and "))});
  }
  return (code.design.limit_binds ? "Steps, before the limit:\n" : "Steps:\n") +
         (code.design.steps.empty() ? "none\n" : table.text());
}

}  // namespace

std::string kraft_text(const workbench::KraftSum& sum) {
  std::string text = fmt::format("{:.6g}", sum.rounded);
  if (sum.rounded < 1e-300) return "just over 0";
  if (text != "1" || sum.is_complete()) return text;
  return sum.code_exists() ? "just under 1" : "just over 1";
}

void print_code(const BuiltCode& code, const Extras& extras) {
  if (extras.dot) return print(tree_dot(code));
  std::string text = "\n" + figures_text(code) + remarks_text(code);
  if (extras.steps) text += "\n" + steps_text(code);
  if (extras.tree) text += "\n" + tree_text(code);
  if (extras.questions)
    text +=
        "\n" + questions_text(code) + fmt::format("Expected number of questions: {:.4f}\n", code.design.average_length);
  print_symbol_table(code);
  print(text);
}

}  // namespace huff::cli
