// What the commands share: running one, and the step from its options to the action on files.
#include "cli/commands/commands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "cli/files/probe.hpp"
#include "cli/spelling.hpp"
#include "cli/system/process.hpp"

namespace huff::cli {
namespace {

/// Other compressors have such commands, as in "huff grep Failed a.huf". Here that would compress a.huf again.
void refuse_a_foreign_command(const FileOptions& options, const Words& operands) {
  const auto is_compressed = [&](const std::string& path) { return options.has_suffix(path); };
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

}  // namespace

ExitStatus Command::operator()(Words words) const {
  try {
    return run(std::move(words));
  } catch (UsageError& error) {
    error.command.insert(0, " " + std::string(name));
    throw;
  }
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
