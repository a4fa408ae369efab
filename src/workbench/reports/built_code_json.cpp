#include <fmt/compile.h>

#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include "cli/report/json.hpp"
#include "codes/entropy.hpp"
#include "workbench/reports/tree.hpp"

namespace huff::cli {
namespace {

Json steps_json(const BuiltCode& code) {
  Json steps = Json::array();
  for (const workbench::Step& step : code.design.steps) {
    Json groups;
    for (const std::vector<std::size_t>& group : step) {
      Json symbols;
      for (const std::size_t symbol : group) symbols.push_back(code.symbols[symbol]);
      groups.push_back({{"symbols", symbols}, {"probability", code.probability_of(group)}});
    }
    steps.push_back({{code.recipe.algorithm == workbench::Algorithm::huffman ? "merge" : "split", groups}});
  }
  return steps;
}

}  // namespace

void print_code_as_json(const BuiltCode& code, const Extras& extras) {
  Json json{{"algorithm", code.recipe.algorithm == workbench::Algorithm::huffman ? "huffman" : "shannon-fano"},
            {"radix", code.recipe.radix},
            {"order", code.order},
            {"normalised", code.given_sum.has_value()},
            {"dummy_symbols", code.design.dummies},
            {"entropy", code.entropy()},
            {"average_length", code.average_length()},
            {"variance", code.design.variance},
            {"redundancy", code.redundancy()},
            {"kraft_sum", code.design.kraft.rounded},
            {"lower_bound", code.lower_bound()},
            {"upper_bound", code.upper_bound()}};
  if (extras.steps) json["steps"] = steps_json(code);
  if (extras.tree) json["tree"] = tree_text(code);
  if (extras.dot) json["dot"] = tree_dot(code);
  if (extras.questions) {
    json["questions"] = questions_text(code);
    json["expected_questions"] = code.design.average_length;
  }

  // A document of a million objects would take seconds to build, so the symbols are written as they come.
  std::string text = json_text(json);
  text.back() = ',';
  text += "\"symbols\":[";
  code.for_each_symbol([&](const std::string& symbol, double probability, const std::string* codeword) {
    print_if_long(text);
    text += "{\"symbol\":" + json_string(symbol);
    if (codeword == nullptr) {
      text += R"(,"probability":0.0,"information":null,"codeword":null},)";
    } else {
      fmt::format_to(std::back_inserter(text), FMT_COMPILE(R"(,"probability":{},"information":{},"codeword":"{}"}},)"),
                     probability, codes::information(probability), *codeword);
    }
  });
  text.back() = ']';
  print(text + "}\n");
}

}  // namespace huff::cli
