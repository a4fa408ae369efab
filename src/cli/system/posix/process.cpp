#include "cli/system/process.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <string>
#include <vector>

#include "cli/system/posix/calls.hpp"

namespace huff::cli {

void prepare_process() {
  // If stdin, stdout or stderr is closed, the next file would take its number and receive what was meant for it.
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) < 0 && open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) != number) {
      throw posix::last_failure("/dev/null", "open");
    }
  }
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& operands) { return operands; }

}  // namespace huff::cli
