#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/engine.hpp"
#include "cli/files/probe.hpp"
#include "cli/spelling.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/process.hpp"
#include "cli/system/streams.hpp"
#include "huff/limits.hpp"
#include "workbench/commands/commands.hpp"

namespace huff::cli {
namespace {

constexpr const char* kMainHelp = R"(Usage: huff [COMMAND] [OPTION]... [FILE]...
Compress each FILE to FILE.huf and keep it; with no FILE, or -, stdin to stdout.
Commands (see huff help COMMAND):
  compress (the default); bytes, block, rle, planes: --method with that name
  decompress, test, list     restore, verify or describe; also -d, -t and -l
  analyze, compare           measure the entropy; try every method beside zstd
  code, channel              design and check prefix codes; find a capacity
  -c, --stdout       write to stdout    -{}, --fast ... -{}, --best   effort ({})
  -o, --output FILE  write to FILE      -T, --threads N   0 uses every core (0)
  -f, --force        replace files      -S, --suffix SUF  instead of .huf
  -k, --keep; --rm   keep or remove     -r, --recursive   go into directories
  -v, --verbose      sizes and speed    -q, --quiet       no progress bar
  -h, --help         this page          -V, --version     version and kernel
  -D DICT            use a dictionary   --train [--maxdict N] -o DICT   make one
  --parity[=N]       add N% ({}) parity  --repair          mend a file from it
  --output-dir DIR   write there        --flush-timeout MS   for a slow pipe
  --method NAME      one of lz, columns, bwt, predict, bytes, block, rle, planes
  --fast-decode      keep -8 and -9 from bwt, which is slow to decompress
  --verify, --no-verify   decode each block again; on with --rm and from -{}
  --long[=N], --patch-from OLD, --independent, --rsyncable   far copies
  --salvage, --offset N, --length N   with -d: what is intact, or a range
Examples: huff model.bin                        huff -d model.bin.huf
          tar -cf - dir | huff -o dir.tar.huf   huff -dc dir.tar.huf | tar -xf -
)";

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

/// Other compressors have such commands, as in "huff grep Failed a.huf". Here that would compress a.huf again.
void refuse_a_foreign_command(const FileOptions& options, const Words& operands) {
  const auto is_compressed = [&](const std::string& path) { return path.ends_with(options.suffix); };
  if (operands.empty() || !is_all_letters(operands[0]) || std::ranges::none_of(operands, is_compressed)) return;
  if (file_exists(operands[0])) return;
  const std::map<std::string_view, std::string_view> meanings{{"grep", "huffgrep"},
                                                              {"less", "huffless"},
                                                              {"more", "huffless"},
                                                              {"cat", "huffcat"},
                                                              {"verify", "huff -t"},
                                                              {"check", "huff -t"},
                                                              {"info", "huff -l"},
                                                              {"ls", "huff -l"},
                                                              {"repair", "huff --repair"},
                                                              {"fix", "huff --repair"},
                                                              {"salvage", "huff -d --salvage"}};
  const std::string_view meaning = meanings.contains(operands[0]) ? meanings.at(operands[0]) : "huff -d";
  throw Failure(fmt::format("{} is neither a command nor a file; did you mean '{}'?", operands[0], meaning));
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

}  // namespace

std::string main_help() {
  return fmt::format(kMainHelp, kFastestLevel, kBestLevel, kDefaultLevel, kUsualParity, kFirstVerifiedLevel);
}

ExitStatus Command::operator()(Words words) const {
  try {
    return run(std::move(words));
  } catch (UsageError& error) {
    error.command.insert(0, " " + std::string(name));
    throw;
  }
}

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

ExitStatus run_with_action(Action action, Words words, const std::string& help) {
  Arguments arguments(std::move(words));
  FileOptions options;
  options.action = action;
  options.declare(arguments);
  return run_file_action(options, arguments.parse(help));
}

ExitStatus run_file_action(const FileOptions& options, const Words& patterns) {
  const Words operands = with_wildcards_expanded(patterns);
  const Method method = options.method.method(options.level);
  options.check(operands);
  options.check_method(method);
  if (options.action == Action::compress) refuse_a_foreign_command(options, operands);
  if (options.action == Action::list) return list_files(options, operands);
  if (options.action == Action::train) return train_dictionary(options, operands);
  return options.action == Action::test ? test_files(options, method, operands)
                                        : convert_files(options, method, operands);
}

}  // namespace huff::cli
