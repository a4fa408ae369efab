#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "cli/report/json.hpp"
#include "cli/report/table.hpp"
#include "cli/system/streams.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/inputs/codewords.hpp"
#include "workbench/reports/built_code.hpp"

namespace huff::cli {
namespace {

constexpr const char* kLengthsHelp = R"(Usage: huff code lengths [OPTION]... LENGTH...
Decide by Kraft's and McMillan's inequality, in exact arithmetic, whether a code
has these lengths, each from 1 to 10,000, and build the canonical one.

  --radix D    the digits of the code, from 2 to 36 (2)
  --json       print one object

Example:
  huff code lengths 1 2 3 3
)";

std::string lengths_text(const workbench::KraftSum& sum, const std::vector<std::string>& codewords) {
  const std::string start = "Kraft's sum is " + kraft_text(sum);
  if (!sum.code_exists())
    return wrapped(start + ". No prefix code has these lengths, nor any other code that is uniquely decodable.");
  Table table("rl");
  table.add({"Length", "Codeword"});
  for (const std::string& codeword : codewords) table.add({std::to_string(codeword.size()), codeword});
  return table.text() + "\n" + start +
         (sum.is_complete() ? ": the code exists, and is complete.\n" : ": the code exists, with room to spare.\n");
}

}  // namespace

ExitStatus code_lengths_command(Words words) {
  Arguments arguments(std::move(words));
  std::size_t radix = 2;
  bool json = false;
  arguments.option("--radix", [&](const std::string& text) { radix = parse_radix(text); });
  arguments.flag("--json", json);
  std::vector<std::uint32_t> lengths;
  for (const std::string& word : arguments.parse(kLengthsHelp))
    lengths.push_back(static_cast<std::uint32_t>(parse_number(word, "a length", 1, 10000)));
  if (lengths.empty()) throw UsageError("give the lengths, as in: huff code lengths 1 2 2");

  const workbench::KraftSum sum = workbench::kraft_sum(lengths, radix);
  const Words codewords = sum.code_exists() ? workbench::code_of_lengths(lengths, radix) : Words{};
  if (json) {
    print_json({{"radix", radix},
                {"exists", sum.code_exists()},
                {"complete", sum.is_complete()},
                {"kraft_sum", sum.rounded},
                {"codewords", sum.code_exists() ? Json(codewords) : Json()}});
  } else {
    print(lengths_text(sum, codewords));
  }
  return ExitStatus::success;
}

}  // namespace huff::cli
