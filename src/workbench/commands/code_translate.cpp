// `encode` cuts a text into symbols, and `decode` cuts one into codewords.
#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/messages.hpp"
#include "cli/report/json.hpp"
#include "cli/report/text.hpp"
#include "cli/system/streams.hpp"
#include "workbench/commands/commands.hpp"
#include "workbench/inputs/alphabet.hpp"
#include "workbench/inputs/codewords.hpp"
#include "workbench/theory/readings.hpp"
#include "workbench/theory/word_set.hpp"

namespace huff::cli {
namespace {

constexpr const char* kEncodeHelp = R"(Usage: huff code encode --code SYMBOL=CODEWORD,... [--json] [TEXT]
Replace each symbol of TEXT, or of stdin, by its codeword.

Example:
  huff code encode --code A=00,H=110,L=10,O=01 HALLO
)";

constexpr const char* kDecodeHelp = R"(Usage: huff code decode --code SYMBOL=CODEWORD,... [OPTION]... [DIGITS]
Print the readings of DIGITS, or of stdin, one a line. An ambiguous code can
give many. Spaces between the digits are ignored.

  --limit N    list at most N readings, from 1 to 10,000 (100)
  --json       print one object

Example:
  huff code decode --code e=0,t=1,a=01 0101
)";

/// With `may_skip_spaces`, white space that no word holds is ignored. Throws Failure if there is no reading.
workbench::Readings cut_into(const Words& words, const char* what, const std::string& text, bool may_skip_spaces,
                             std::size_t limit) {
  std::string ignored = may_skip_spaces ? " \t\r\n" : "";
  for (const std::string& word : words)
    std::erase_if(ignored, [&](char c) { return word.find(c) != std::string::npos; });
  std::string kept;
  std::vector<std::size_t> origins;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (ignored.find(text[i]) != std::string::npos) continue;
    kept += text[i];
    origins.push_back(i);
  }
  workbench::Readings readings = workbench::find_readings(words, kept, limit);
  if (!readings.listed.empty()) return readings;

  const std::size_t stuck = origins[readings.stuck_at];
  const bool is_cut =
      !workbench::WordSet(words).match(std::string_view(kept).substr(readings.stuck_at), [](std::size_t) {}).empty();
  throw Failure(fmt::format("at position {}, {} {} {}", grouped(workbench::character_count(text.substr(0, stuck)) + 1),
                            excerpt(text.substr(stuck)), is_cut ? "is only the start of a" : "starts with no", what));
}

std::string joined(const Words& words, const std::vector<std::size_t>& reading, std::string_view joint) {
  constexpr std::size_t kMaxBytes = std::size_t{16} << 20;
  std::string text;
  for (const std::size_t word : reading) {
    text.append(text.empty() ? "" : joint).append(words[word]);
    if (text.size() > kMaxBytes) throw Failure("the result passes the limit of " + size_text(kMaxBytes));
  }
  return text;
}

}  // namespace

ExitStatus code_encode_command(Words words) {
  Arguments arguments(std::move(words));
  std::optional<std::string> list;
  bool json = false;
  arguments.option("--code", list);
  arguments.flag("--json", json);
  const Words operands = arguments.parse(kEncodeHelp);
  const NamedCode code = parse_code(list.value_or(""));

  const std::string text = text_operand(operands);
  const workbench::Readings readings =
      cut_into(code.symbols, "symbol of the code", text, !joint_for(code.symbols).empty(), 1);
  const std::string encoded = joined(code.codewords, readings.listed[0], "");
  print(json ? json_line({{"text", text}, {"encoded", encoded}, {"length", workbench::character_count(encoded)}})
             : printable(encoded) + "\n");
  return ExitStatus::success;
}

ExitStatus code_decode_command(Words words) {
  Arguments arguments(std::move(words));
  std::optional<std::string> list;
  int limit = 100;
  bool json = false;
  arguments.option("--code", list);
  arguments.number("--limit", limit, 1, 10000);
  arguments.flag("--json", json);
  const Words operands = arguments.parse(kDecodeHelp);
  const NamedCode code = parse_code(list.value_or(""));

  const workbench::Readings readings =
      cut_into(code.codewords, "codeword", text_operand(operands), true, static_cast<std::size_t>(limit));
  const std::string_view joint = joint_for(code.symbols);
  if (json) {
    Words texts;
    for (const std::vector<std::size_t>& reading : readings.listed)
      texts.push_back(joined(code.symbols, reading, joint));
    print_json(
        {{"readings", texts}, {"ambiguous", texts.size() > 1 || readings.has_more}, {"more", readings.has_more}});
    return ExitStatus::success;
  }
  for (const std::vector<std::size_t>& reading : readings.listed)
    print(printable(joined(code.symbols, reading, joint)) + "\n");
  if (readings.has_more)
    log_warning("there are more than these " + counted(readings.listed.size(), "reading") + "; see --limit");
  return ExitStatus::success;
}

}  // namespace huff::cli
