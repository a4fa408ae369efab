#include "cli/system/streams.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/types.h>
#include <unistd.h>

#include <cstddef>
#include <span>
#include <string_view>

#include "cli/errors.hpp"
#include "cli/system/descriptor.hpp"

namespace huff::cli {

namespace {

bool has_printed = false;  // NOLINT(*-avoid-non-const-global-variables): like stdout itself.

}  // namespace

void print(std::string_view text) {
  has_printed = true;
  write_all(STDOUT_FILENO, std::as_bytes(std::span(text)), "stdout");
}

void close_stdout() {
  if (has_printed) Descriptor(STDOUT_FILENO, "stdout").close();
}

void reserve_standard_descriptors() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) < 0 && open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY) != number) {
      throw system_failure("/dev/null", "open");
    }
  }
}

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) == 1; }

std::size_t terminal_width(Stream stream) {
  winsize size{};
  return ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

bool is_in_background(Stream stream) {
  const pid_t foreground = tcgetpgrp(static_cast<int>(stream));
  return foreground > 0 && foreground != getpgrp();
}

}  // namespace huff::cli
