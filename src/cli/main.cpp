#include <exception>
#include <span>
#include <string>

#include "cli/commands/commands.hpp"
#include "cli/messages.hpp"
#include "cli/system/signals.hpp"
#include "cli/system/streams.hpp"

namespace huff::cli {
namespace {

ExitStatus dispatch_or_answer(std::span<char*> words) {
  try {
    if (words.empty()) return dispatch("huff", {});
    return dispatch(words[0], {words.begin() + 1, words.end()});
  } catch (const Answered&) {
    return ExitStatus::success;
  }
}

ExitStatus run(std::span<char*> words) {
  try {
    reserve_standard_descriptors();
    survive_file_size_limit();
    const ExitStatus status = dispatch_or_answer(words);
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
}  // namespace huff::cli

int main(int argc, char** argv) { return static_cast<int>(huff::cli::run({argv, argv + argc})); }
