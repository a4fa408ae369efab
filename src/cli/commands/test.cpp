#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/commands/restore.hpp"
#include "cli/messages.hpp"

namespace huff::cli {
namespace {

constexpr const char* kTestHelp = R"(Usage: huff test [OPTION]... [FILE.huf]...
Decode each file and verify its checksums, writing nothing. The same as huff -t.
The exit status is 0 if all are whole.

  -v, --verbose      print a line for each file
  -r, --recursive    test the .huf files in directories
  -T, --threads N    0 uses every core (0)
      --salvage      name the ranges that are lost; takes --json

Example:
  huff test -rv backups
)";

}  // namespace

ExitStatus test_command(Words words) { return run_with_action(Action::test, std::move(words), kTestHelp); }

ExitStatus test_files(const FileOptions& options, const Words& operands) {
  const container::Engine engine = options.engine();
  bool has_losses = false;
  const ExitStatus status = for_each_file(operands, options.walk(), [&](const Operand& operand) {
    const Stopwatch stopwatch;
    InputFile input(operand);
    input.refuse_terminal(options.force);
    input.show_progress(options.verbosity != Verbosity::quiet);
    const Restored restored = restore(options, engine, input, nullptr);
    input.hide_progress();
    has_losses = has_losses || restored.has_losses;
    if (options.verbosity == Verbosity::verbose && !restored.has_losses) {
      log_note(summary_line(input.name(), restored.totals, Action::test, stopwatch.seconds()) + ", OK");
    }
  });
  return has_losses ? ExitStatus::failure : status;
}

}  // namespace huff::cli
