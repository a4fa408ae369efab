#include "cli/system/streams.hpp"

#include <sys/ioctl.h>
#include <sys/types.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string_view>

#include "cli/system/descriptor.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/posix/calls.hpp"
#include "cli/system/watchdog.hpp"

namespace huff::cli {
namespace {

bool has_printed = false;  // NOLINT(*-avoid-non-const-global-variables): like stdout itself.

}  // namespace

Descriptor open_standard(Stream stream) { return posix::duplicate(static_cast<int>(stream), name_of_stream(stream)); }

void print(std::string_view text) {
  has_printed = true;
  posix::write_all(STDOUT_FILENO, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()}, "stdout");
}

void print_to_stderr(std::string_view text) {
  const watchdog::Write watched;
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void close_stdout() {
  if (has_printed) Descriptor(STDOUT_FILENO, "stdout").close();
}

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) == 1; }

bool takes_colours(Stream stream) { return is_terminal(stream) && environment("TERM") != "dumb"; }

std::size_t terminal_width(Stream stream) {
  winsize size{};
  return ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

bool is_in_background(Stream stream) {
  const pid_t foreground = tcgetpgrp(static_cast<int>(stream));
  return foreground > 0 && foreground != getpgrp();
}

}  // namespace huff::cli
