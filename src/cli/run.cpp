// The program as a whole, from its command line to its exit status.
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/messages.hpp"
#include "cli/system/process.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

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
