#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/files/input_file.hpp"
#include "cli/messages.hpp"

namespace huff::cli {
namespace {

constexpr const char* kTestHelp = R"(Usage: huff test [OPTION]... [FILE.huf]...
Decode each file and verify its checksums, writing nothing. The same as huff -t.
The exit status is 0 if all are whole.

  -v, --verbose      print a line for each file
  -r, --recursive    test the .huf files in directories
  -T, --threads N    0 uses every core (0)

Example:
  huff test -rv backups
)";

}  // namespace

ExitStatus test_command(Words words) { return run_with_action(Action::test, std::move(words), kTestHelp); }

ExitStatus test_files(const FileOptions& options, const Words& operands) {
  const container::Engine engine = options.engine();
  return for_each_file(operands, options.walk(), [&](const Operand& operand) {
    const Stopwatch stopwatch;
    InputFile input(operand);
    input.refuse_terminal(options.force);
    input.show_progress(options.verbosity != Verbosity::quiet);
    NullSink discard;
    const container::Totals totals = container::decompress(engine, input, discard);
    input.hide_progress();
    if (options.verbosity == Verbosity::verbose) {
      log_note(summary_line(input.name(), totals, Action::test, stopwatch.seconds()) + ", OK");
    }
  });
}

}  // namespace huff::cli
