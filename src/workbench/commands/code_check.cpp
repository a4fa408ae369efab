#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/report/json.hpp"
#include "cli/report/table.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/inputs/codewords.hpp"
#include "workbench/reports/built_code.hpp"
#include "workbench/theory/decodability.hpp"

namespace huff::cli {
namespace {

constexpr const char* kCheckHelp = R"(Usage: huff code check [OPTION]... CODEWORD...
Say whether a code is prefix-free, complete and uniquely decodable, by the test
of Sardinas and Patterson. If not, give a shortest string with two readings.
The exit status is 0 whatever the answer.

  --radix D    the digits of the code (as many as occur, and at least 2)
  --json       print one object

Example:
  huff code check 1 110 101
)";

struct CheckedCode {
  Words codewords;
  std::size_t radix;
  workbench::KraftSum kraft;
  workbench::Decodability decodability;

  [[nodiscard]] Words reading(std::size_t which) const {
    Words words;
    for (const std::size_t index : decodability.witness.value()[which]) words.push_back(codewords[index]);
    return words;
  }
  [[nodiscard]] std::string ambiguous_string() const { return fmt::format("{}", fmt::join(reading(0), "")); }
};

CheckedCode check_code(const Words& codewords, std::optional<std::size_t> radix) {
  std::set<std::string_view> digits;
  std::vector<std::uint32_t> lengths;
  for (const std::string& codeword : codewords) {
    const std::vector<std::string_view> all = characters(codeword);
    digits.insert(all.begin(), all.end());
    lengths.push_back(static_cast<std::uint32_t>(all.size()));
  }
  if (radix && *radix < digits.size())
    throw UsageError(fmt::format("the codewords use {} digits, more than --radix {}", digits.size(), *radix));
  const std::size_t used = radix.value_or(std::max<std::size_t>(2, digits.size()));
  return {codewords, used, workbench::kraft_sum(lengths, used), workbench::check_decodability(codewords)};
}

std::string check_text(const CheckedCode& code) {
  const workbench::Decodability& result = code.decodability;
  std::string prefix_reason;
  if (result.prefix_pair) {
    const std::string& shorter = code.codewords[(*result.prefix_pair)[0]];
    const std::string& longer = code.codewords[(*result.prefix_pair)[1]];
    prefix_reason = printable(shorter == longer ? shorter + " is given twice" : shorter + " begins " + longer);
  }
  std::string ambiguity;
  if (result.witness && code.reading(0) == code.reading(1)) {
    ambiguity = printable(code.ambiguous_string()) + " stands for two symbols";
  } else if (result.witness) {
    ambiguity = printable(fmt::format("{} reads as {} and as {}", code.ambiguous_string(),
                                      fmt::join(code.reading(0), "|"), fmt::join(code.reading(1), "|")));
  }
  Table table("lll");
  table.add({"Prefix-free", result.prefix_pair ? "no" : "yes", prefix_reason});
  table.add({"Complete", code.kraft.is_complete() ? "yes" : "no",
             fmt::format("Kraft's sum in radix {} is {}", code.radix, kraft_text(code.kraft))});
  table.add({"Uniquely decodable", result.witness ? "no" : "yes", ambiguity});

  std::string text = table.text() + "\nDangling suffixes, after Sardinas and Patterson:\n";
  for (std::size_t i = 0; i < result.suffix_sets.size(); ++i)
    text += wrapped(printable(fmt::format("S{} = {{{}}}", i + 1, fmt::join(result.suffix_sets[i], ", "))));
  constexpr std::array kEndings{
      "The last set is empty, and none holds a codeword.\n", "The last set holds a codeword.\n",
      "The last set brings nothing new, and none holds a codeword.\n", "The further sets are too large to list.\n"};
  return text + kEndings[static_cast<std::size_t>(result.ending)];
}

Json check_json(const CheckedCode& code) {
  const workbench::Decodability& result = code.decodability;
  return {{"prefix_free", !result.prefix_pair},
          {"complete", code.kraft.is_complete()},
          {"uniquely_decodable", !result.witness},
          {"radix", code.radix},
          {"kraft_sum", code.kraft.rounded},
          {"suffix_sets", result.suffix_sets},
          {"suffix_sets_cut_short", result.ending == workbench::Decodability::Ending::cut_short},
          {"ambiguous_string", result.witness ? Json(code.ambiguous_string()) : Json()},
          {"witness", result.witness ? Json::array({code.reading(0), code.reading(1)}) : Json()}};
}

}  // namespace

ExitStatus code_check_command(Words words) {
  Arguments arguments(std::move(words));
  std::optional<std::size_t> radix;
  bool json = false;
  arguments.option("--radix", [&](const std::string& text) { radix = parse_radix(text); });
  arguments.flag("--json", json);
  const Words codewords = arguments.parse(kCheckHelp);
  if (codewords.empty()) throw UsageError("give the codewords, as in: huff code check 0 01 011");
  check_words(codewords, "codeword");
  for (const std::string& codeword : codewords) {
    if (codeword.find_first_of(", ") != std::string::npos)
      throw UsageError(excerpt(codeword) + " holds a comma or a space; give each codeword as an operand of its own");
    if (codeword.find('=') != std::string::npos)
      throw UsageError(excerpt(codeword) + " holds a '='; give the codewords without their symbols");
  }
  const CheckedCode code = check_code(codewords, radix);
  print(json ? json_line(check_json(code)) : check_text(code));
  return ExitStatus::success;
}

}  // namespace huff::cli
