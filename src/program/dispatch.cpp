// From the command line to the exit status: which command it names, and how a failure is reported.
#include "program/dispatch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/engine.hpp"
#include "cli/files/probe.hpp"
#include "cli/messages.hpp"
#include "cli/spelling.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/process.hpp"
#include "cli/system/streams.hpp"
#include "workbench/commands/commands.hpp"

namespace huff::cli {
namespace {

constexpr const char* kShortHelp = R"(huff compresses files, fast.
  huff FILE           compress FILE to FILE.huf
  huff -d FILE.huf    restore FILE
  huff --help         show all commands and options
)";

constexpr std::array kCommands{
    Command{"compress", compress_command}, Command{"bytes", bytes_command},   Command{"block", block_command},
    Command{"rle", rle_command},           Command{"planes", planes_command}, Command{"decompress", decompress_command},
    Command{"test", test_command},         Command{"list", list_command},     Command{"analyze", analyze_command},
    Command{"compare", compare_command},   Command{"code", code_command},     Command{"channel", channel_command},
};

constexpr std::string_view kHelpWord = "help";

const Command* command_named(std::string_view word) {
  const auto* command = std::ranges::find(kCommands, word, &Command::name);
  return command != kCommands.end() ? command : nullptr;
}

/// What a word that is no command may have been meant as, such as "'test' or 'list'". Empty if nothing is near.
std::string likely_meanings(const std::string& word) {
  if (is_method_name(word)) return "'--method " + word + "'";
  std::string meanings;
  if (!is_all_letters(word)) return meanings;
  const auto consider = [&](std::string_view name) {
    if (is_one_edit_apart(word, name)) meanings += fmt::format("{}'{}'", meanings.empty() ? "" : " or ", name);
  };
  for (const Command& command : kCommands) consider(command.name);
  consider(kHelpWord);
  return meanings;
}

/// If the word were taken for a missing file, the operands after it would still be compressed, and perhaps removed.
void refuse_if_mistyped(const std::string& word) {
  const std::string meanings = likely_meanings(word);
  if (meanings.empty() || file_exists(word)) return;
  throw Failure(word + " is neither a command nor a file; did you mean " + meanings + "?");
}

/// `topic` is the words after "help", such as "code build".
ExitStatus show_help(Words topic) {
  std::erase_if(topic, [](const std::string& word) { return word.starts_with('-') || word == kHelpWord; });
  if (topic.empty()) return compress_command({"--help"});
  const Command* command = command_named(topic[0]);
  if (command == nullptr) {
    const std::string meanings = likely_meanings(topic[0]);
    throw Failure(topic[0] + " is no command; " +
                  (meanings.empty() ? "huff --help lists them" : "did you mean " + meanings + "?"));
  }
  topic[0] = "--help";
  return (*command)(std::move(topic));
}

/// It may find nothing where no word is a command or resembles one, which spares most runs a second parser.
std::optional<std::size_t> find_first_operand(const Words& words) {
  if (words.empty()) return std::nullopt;
  if (!words[0].starts_with('-')) return 0;
  const auto resembles_command = [](const std::string& word) {
    return command_named(word) != nullptr || word == kHelpWord || !likely_meanings(word).empty();
  };
  if (std::ranges::none_of(words, resembles_command)) return std::nullopt;
  Arguments arguments(words);
  FileOptions options;
  options.declare(arguments);
  return arguments.first_operand();
}

/// `program` is the path by which the program was called, and `words` are those after it.
ExitStatus dispatch(std::string_view program, Words words) {
  chosen_kernel();  // A wrong HUFF_KERNEL is a usage error under every command.
  const std::string_view name = program.substr(name_start(program));
  if (name == "unhuff") words.insert(words.begin(), "-d");
  if (name == "huffcat") words.insert(words.begin(), "-dc");
  if (words.empty() && is_terminal(Stream::input) && is_terminal(Stream::output)) {
    print(kShortHelp);
    return ExitStatus::usage;
  }
  if (const std::optional<std::size_t> first = find_first_operand(words)) {
    const auto word = words.begin() + static_cast<std::ptrdiff_t>(*first);
    if (const Command* command = command_named(*word)) {
      words.erase(word);
      return (*command)(std::move(words));
    }
    if (*word == kHelpWord && !file_exists(*word)) return show_help({word + 1, words.end()});
    refuse_if_mistyped(*word);
  }
  return compress_command(std::move(words));
}

ExitStatus dispatch_or_answer(Words words) {
  try {
    if (words.empty()) return dispatch("huff", {});
    const std::string program = words[0];
    words.erase(words.begin());
    return dispatch(program, std::move(words));
  } catch (const Answered&) {
    return ExitStatus::success;
  }
}

ExitStatus run_and_report(Words words) {
  try {
    prepare_process();
    const ExitStatus status = dispatch_or_answer(std::move(words));
    close_stdout();
    return status;
  } catch (const ClosedPipe&) {
    return ExitStatus::failure;
  } catch (const UsageError& error) {
    log_error(std::string(error.what()) + " (see huff" + error.command + " --help)");
    return ExitStatus::usage;
  } catch (const std::exception& error) {
    log_error(error.what());
    return ExitStatus::failure;
  }
}

}  // namespace

int run(std::vector<std::string> words) { return static_cast<int>(run_and_report(std::move(words))); }

}  // namespace huff::cli
