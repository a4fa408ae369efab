
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/engine.hpp"
#include "cli/files/probe.hpp"
#include "cli/system/streams.hpp"
#include "huff/limits.hpp"
#include "workbench/commands/commands.hpp"

namespace huff::cli {
namespace {

constexpr const char* kMainHelp = R"(Usage: huff [COMMAND] [OPTION]... [FILE]...
Compress each FILE to FILE.huf and keep it; with no FILE, or -, stdin to stdout.

Commands (see huff COMMAND --help):
  compress                   choose the best model for each block (the default)
  bytes, block, rle, planes  the same as --method with that name
  decompress, test, list     restore, verify or describe; also -d, -t and -l
  analyze, compare           measure the entropy; try every method beside zstd
  code, channel              design and check prefix codes; find a capacity
Options:
  -c, --stdout       write to stdout    -{}, --fast ... -{}, --best   effort ({})
  -o, --output FILE  write to FILE      -T, --threads N   0 uses every core (0)
  -f, --force        replace files      -S, --suffix SUF  instead of .huf
  -k, --keep         keep sources       -r, --recursive   go into directories
      --rm           remove sources     -v, --verbose     sizes, ratio, speed
  -V, --version      version, kernel    -q, --quiet       no progress bar
      --method NAME  use one model: lz, predict, bytes, block, rle or planes
      --output-dir DIR   write there, with the folders that -r goes through
      --salvage, --offset N, --length N   with -d: what is intact, or a range
Examples:
  huff model.bin               huff -d model.bin.huf
  tar -I huff -cf a.huf dir    producer | huff | ssh host 'huff -d > copy'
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

std::optional<std::size_t> find_first_operand(const Words& words) {
  if (words.empty()) return std::nullopt;
  if (!words[0].starts_with('-')) return 0;
  const auto names_command = [](const std::string& word) {
    return std::ranges::find(kCommands, word, &Command::name) != kCommands.end();
  };
  if (std::ranges::none_of(words, names_command)) return std::nullopt;  // Spares most runs a second parser.
  Arguments arguments(words);
  FileOptions options;
  options.declare(arguments);
  return arguments.first_operand();
}

}  // namespace

std::string main_help() { return fmt::format(kMainHelp, kFastestLevel, kBestLevel, kDefaultLevel); }

ExitStatus Command::operator()(Words words) const {
  try {
    return run(std::move(words));
  } catch (UsageError& error) {
    error.command.insert(0, " " + std::string(name));
    throw;
  }
}

ExitStatus dispatch(Words words) {
  chosen_kernel();  // A wrong HUFF_KERNEL is a usage error under every command.
  if (words.empty() && is_terminal(Stream::input) && is_terminal(Stream::output)) {
    print(kShortHelp);
    return ExitStatus::usage;
  }
  if (words == Words{"help"} && !file_exists("help")) words = {"--help"};
  if (const std::optional<std::size_t> first = find_first_operand(words)) {
    if (const auto* command = std::ranges::find(kCommands, words[*first], &Command::name); command != kCommands.end()) {
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(*first));
      return (*command)(std::move(words));
    }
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

ExitStatus run_file_action(const FileOptions& options, const Words& operands) {
  const Method method = options.method.method(options.level);
  options.check(operands);
  if (options.action == Action::list) return list_files(options, operands);
  return options.action == Action::test ? test_files(options, operands) : convert_files(options, method, operands);
}

}  // namespace huff::cli
