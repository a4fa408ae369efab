#include "workbench/reports/tree.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"

namespace huff::cli {
namespace {

/// The symbols whose codewords start with `path`.
struct Branch {
  std::string path;
  std::vector<std::size_t> symbols;

  static Branch root_of(const BuiltCode& code) {
    Branch root{"", std::vector<std::size_t>(code.symbols.size())};
    std::iota(root.symbols.begin(), root.symbols.end(), 0);
    return root;
  }

  /// A leaf has none.
  [[nodiscard]] std::vector<Branch> children(const BuiltCode& code) const {
    std::map<char, std::vector<std::size_t>> by_digit;
    for (const std::size_t symbol : symbols) {
      const std::string& codeword = code.design.codewords[symbol];
      if (codeword.size() > path.size()) by_digit[codeword[path.size()]].push_back(symbol);
    }
    std::vector<Branch> all;
    all.reserve(by_digit.size());
    for (auto& [digit, group] : by_digit) all.push_back({path + digit, std::move(group)});
    return all;
  }

  [[nodiscard]] std::string probability(const BuiltCode& code) const {
    return fmt::format("{:.4g}", code.probability_of(symbols));
  }
};

/// Graphviz reads entities and backslashes even between quotes.
std::string dot_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
    if (c == '&') escaped += "amp;";
  }
  return escaped;
}

// NOLINTBEGIN(misc-no-recursion): a tree is less deep than kMaxDrawnSymbols.
void draw(const BuiltCode& code, const Branch& branch, const std::string& indent, std::string& out) {
  const std::vector<Branch> children = branch.children(code);
  out += branch.probability(code);
  if (children.empty())
    out += "  " + group_text(code, branch.symbols) + (branch.path.empty() ? "" : " = " + branch.path);
  out += '\n';
  for (const Branch& child : children) {
    const bool is_last = &child == &children.back();
    out += fmt::format("{}{}─{}─ ", indent, is_last ? "└" : "├", child.path.back());
    draw(code, child, indent + (is_last ? "     " : "│    "), out);
  }
}

void draw_dot(const BuiltCode& code, const Branch& branch, std::string& out) {
  const std::vector<Branch> children = branch.children(code);
  if (children.empty()) {
    out +=
        fmt::format("  n{0} [shape=box, style=filled, fillcolor=\"#dcecf7\", label=\"{1}\\n{2}\\n{0}\"];\n",
                    branch.path, dot_text(shortened(group_text(code, branch.symbols), 200)), branch.probability(code));
  } else {
    out += fmt::format("  n{} [label=\"{}\"];\n", branch.path, branch.probability(code));
  }
  for (const Branch& child : children) {
    out += fmt::format("  n{} -> n{} [label=\" {}\"];\n", branch.path, child.path, child.path.back());
    draw_dot(code, child, out);
  }
}

void ask(const BuiltCode& code, const Branch& branch, const std::string& indent, std::string& out) {
  std::vector<Branch> children = branch.children(code);
  const bool is_yes_or_no = children.size() == 2;
  if (children.empty()) {
    out += "It is " + group_text(code, branch.symbols) + ".\n";
  } else if (is_yes_or_no) {
    if (children[1].symbols.size() < children[0].symbols.size()) std::swap(children[0], children[1]);
    out += fmt::format("Is it {}{}?\n", children[0].symbols.size() > 1 ? "one of " : "",
                       group_text(code, children[0].symbols));
  } else {
    Words groups;
    for (const Branch& child : children)
      groups.push_back(fmt::format("({}) {}", child.path.back(), group_text(code, child.symbols)));
    out += fmt::format("Is it one of {}?\n", fmt::join(groups, " or "));
  }
  for (const Branch& child : children) {
    const char* answer = &child == children.data() ? "yes:" : "no: ";
    out += fmt::format("{}  {} ", indent, is_yes_or_no ? answer : fmt::format("({})", child.path.back()));
    ask(code, child, indent + "  ", out);
  }
}
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string group_text(const BuiltCode& code, const std::vector<std::size_t>& group, std::size_t most) {
  const std::size_t shown = group.size() > most ? most - 1 : group.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    const std::string& symbol = code.symbols[group[i]];
    text += (i == 0 ? "" : ", ") +
            (symbol.find(',') == std::string::npos ? symbol_text(symbol) : "'" + printable(symbol) + "'");
  }
  return shown == group.size() ? text : fmt::format("{} and {} more", text, group.size() - shown);
}

std::string tree_text(const BuiltCode& code) {
  std::string out;
  draw(code, Branch::root_of(code), "", out);
  return out;
}

std::string tree_dot(const BuiltCode& code) {
  std::string out =
      "digraph code {\n  ordering=out;\n  node [fontname=\"sans-serif\"];\n  edge [fontname=\"sans-serif\", "
      "arrowhead=none];\n";
  draw_dot(code, Branch::root_of(code), out);
  return out + "}\n";
}

std::string questions_text(const BuiltCode& code) {
  std::string out;
  ask(code, Branch::root_of(code), "", out);
  return out;
}

}  // namespace huff::cli
