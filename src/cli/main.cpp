#include <csignal>

#include "cli/commands/commands.hpp"
#include "cli/files/descriptor.hpp"
#include "cli/messages.hpp"

namespace huff::cli {
namespace {

ExitStatus run(std::span<char*> words) {
  try {
    reserve_standard_descriptors();
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // A size limit then is a write error, with a message.
    return dispatch({words.begin(), words.end()});
  } catch (const Answered&) {
    return ExitStatus::success;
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

int main(int argc, char** argv) { return static_cast<int>(huff::cli::run({argv + (argc > 0 ? 1 : 0), argv + argc})); }
