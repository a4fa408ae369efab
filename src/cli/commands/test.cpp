#include <utility>

#include "cli/batch/batch.hpp"
#include "cli/commands/commands.hpp"
#include "cli/messages.hpp"

namespace huff::cli {
namespace {

constexpr const char* kTestHelp = R"(Usage: huff test [OPTION]... [FILE.huf]...
Decode each file and verify its checksums, writing nothing. The same as huff -t.
The exit status is 0 if all are whole, parity too. If a file with parity is
damaged, this says whether --repair can mend it.

  -v, --verbose      print a line for each file
  -r, --recursive    test the .huf files in directories
  -T, --threads N    0 uses every core (0)
      --salvage      name the ranges that are lost; takes --json
      --patch-from OLD   the file that a patch was made from
  -D DICT            the dictionary that a file was made with

Example:
  huff test -rv backups
)";

}  // namespace

ExitStatus test_command(Words words) { return run_with_action(Action::test, std::move(words), kTestHelp); }

ExitStatus test_files(const FileOptions& options, const Method& method, const Words& operands) {
  Batch batch(options, method);
  const ExitStatus status = batch.for_each(operands, [&](const Operand& /*operand*/, InputFile& input) {
    input.refuse_terminal(options.force);
    const Restored restored = batch.code(input, nullptr);
    if (options.verbosity == Verbosity::verbose && !restored.has_losses) {
      log_note(summary_line(input.name(), restored.totals, Action::test, batch.seconds()) + ", OK");
    }
  });
  return batch.has_losses() ? ExitStatus::failure : status;
}

}  // namespace huff::cli
