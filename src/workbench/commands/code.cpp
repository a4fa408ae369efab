#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/report/text.hpp"
#include "workbench/commands/commands.hpp"

namespace huff::cli {
namespace {

constexpr const char* kCodeHelp = R"(Usage: huff code COMMAND [OPTION]... [OPERAND]...
Design, check and explain prefix codes. Every command takes --json and --help.

  build      a code for a source       huff code build a=0.5 b=1/4 c=25% --tree
  lengths    a code of given lengths   huff code lengths 1 2 3 3
  check      can it be decoded?        huff code check 1 110 101
  encode     text to codewords         huff code encode --code A=0,B=10 ABBA
  decode     and back, in every way    huff code decode --code e=0,t=1,a=01 0101
  runs       run-length coding         huff code runs --mark s wwwswwssww
)";

constexpr std::array kCodeCommands{Command{"build", code_build_command},   Command{"lengths", code_lengths_command},
                                   Command{"check", code_check_command},   Command{"encode", code_encode_command},
                                   Command{"decode", code_decode_command}, Command{"runs", code_runs_command}};

}  // namespace

ExitStatus code_command(Words words) {
  const std::string choices = "build, lengths, check, encode, decode or runs";
  const auto name = std::ranges::find_if(words, [](const std::string& word) { return !word.starts_with('-'); });
  if (name == words.end()) {
    Arguments(words).parse(kCodeHelp);
    throw UsageError("code needs a command: " + choices);
  }
  const auto* command = std::ranges::find(kCodeCommands, *name, &Command::name);
  if (command == kCodeCommands.end()) throw UsageError("code has no command " + excerpt(*name) + "; choose " + choices);
  words.erase(name);
  return (*command)(std::move(words));
}

}  // namespace huff::cli
