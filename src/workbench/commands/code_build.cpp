#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/inputs/codewords.hpp"
#include "workbench/reports/tree.hpp"
#include "workbench/tables/source_table.hpp"

namespace huff::cli {
namespace {

constexpr const char* kBuildHelp = R"(Usage: huff code build [OPTION]... SOURCE
Build a prefix code, and set its length beside the entropy. A SOURCE is one of:
  a=0.4 b=1/5 c=20%    symbols with probabilities or counts
  --table FILE         rows of a symbol and a weight, as CSV or the like
  --text STRING        its characters        --file FILE   its bytes
  --uniform N          N equal symbols, up to 2,000,000
Options:
  --encoding NAME      of the table, such as cp1251 or shift-jis
  --radix D            the digits of the code, from 2 to 36 (2)
  --algorithm NAME     huffman or shannon-fano (huffman)
  --max-length L       the best code with no longer codeword, from 1 to 255
  --order K            code K symbols at a time, from 1 to 64 (1)
  --canonical          keep the lengths, and number the codewords in order
  --steps              show each merge or split
  --tree               draw the code tree    --dot   write only it, for Graphviz
  --questions          show the tree as a strategy of questions
  --json               print one object
Example:
  huff code build --text abracadabra --dot | dot -Tsvg > tree.svg
)";

struct SourceOptions {
  explicit SourceOptions(Arguments& arguments) : table(arguments) {}

  TableFile table;
  std::optional<std::string> text;
  std::optional<std::string> file;
  int uniform = 0;
  int order = 1;

  [[nodiscard]] Alphabet read(const Words& operands) const {
    const std::array given{!operands.empty(), table.is_given(), text.has_value(), file.has_value(), uniform > 0};
    if (std::ranges::count(given, true) != 1)
      throw UsageError("give one source: SYMBOL=WEIGHT..., --table, --text, --file or --uniform");
    if (table.is_given()) return alphabet_of_table(table);
    if (text) return alphabet_of_text(*text);
    if (file) return alphabet_of_file(*file);
    return uniform > 0 ? uniform_alphabet(static_cast<std::size_t>(uniform)) : alphabet_of_operands(operands);
  }
};

void declare_recipe(Arguments& arguments, workbench::Recipe& recipe) {
  arguments.option("--radix", [&](const std::string& text) { recipe.radix = parse_radix(text); });
  arguments.option("--max-length",
                   [&](const std::string& text) { recipe.max_length = parse_number(text, "--max-length", 1, 255); });
  arguments.option("--algorithm", [&](const std::string& name) {
    if (name != "huffman" && name != "shannon-fano")
      throw UsageError("--algorithm must be huffman or shannon-fano, not " + excerpt(name));
    recipe.algorithm = name == "huffman" ? workbench::Algorithm::huffman : workbench::Algorithm::shannon_fano;
  });
  arguments.flag("--canonical", recipe.canonical);
}

}  // namespace

ExitStatus code_build_command(Words words) {
  Arguments arguments(std::move(words));
  SourceOptions source(arguments);
  workbench::Recipe recipe;
  Extras extras;
  bool json = false;
  arguments.option("--text", source.text);
  arguments.option("--file", source.file);
  arguments.number("--uniform", source.uniform, 1, kMaxSymbols);
  arguments.number("--order", source.order, 1, 64);
  declare_recipe(arguments, recipe);
  arguments.flag("--steps", extras.steps);
  arguments.flag("--tree", extras.tree);
  arguments.flag("--dot", extras.dot);
  arguments.flag("--questions", extras.questions);
  arguments.flag("--json", json);
  const Words operands = arguments.parse(kBuildHelp);
  if (recipe.algorithm == workbench::Algorithm::shannon_fano && (recipe.radix != 2 || recipe.max_length)) {
    throw UsageError("shannon-fano is binary and has no length limit; --radix and --max-length go with huffman");
  }
  if (extras.dot && !json && (extras.steps || extras.tree || extras.questions))
    throw UsageError("--dot writes only the graph, so it goes alone");
  recipe.with_steps = extras.steps;

  Alphabet alphabet = extension(source.read(operands), source.order);
  if (extras.any() && alphabet.symbols.size() > kMaxDrawnSymbols) {
    throw UsageError("steps, trees and questions have a limit of " + counted(kMaxDrawnSymbols, "symbol"));
  }
  if (alphabet.symbols.size() > kMaxDrawnSymbols) recipe.canonical = true;  // It is quicker, and no tree is shown.
  const BuiltCode code(std::move(alphabet), recipe, source.order);
  json ? print_code_as_json(code, extras) : print_code(code, extras);
  return ExitStatus::success;
}

}  // namespace huff::cli
