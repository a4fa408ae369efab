#include <fcntl.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

Waiter::Waiter(const Descriptor& file) : file_(file) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw last_failure(file.name(), "open");
  alarm_.emplace(ends[0], file.name());
  trigger_.emplace(ends[1], file.name());
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFL, O_NONBLOCK);
  if (std::max(number_of(file), ends[0]) >= FD_SETSIZE) {
    throw system_failure(file.name(), "open", std::errc::too_many_files_open);
  }
}

// This uses select, because macOS's poll does not work on devices.
Waiter::Event Waiter::wait(int milliseconds) const {
  const int file = number_of(file_);
  const int alarm = number_of(*alarm_);
  fd_set readable;
  FD_ZERO(&readable);
  FD_SET(file, &readable);
  FD_SET(alarm, &readable);
  timeval limit{milliseconds / 1000, milliseconds % 1000 * 1000};
  const int ready = select(std::max(file, alarm) + 1, &readable, nullptr, nullptr, milliseconds < 0 ? nullptr : &limit);
  if (ready <= 0) return ready < 0 ? Event::error : Event::nothing;
  return FD_ISSET(alarm, &readable) ? Event::interruption : Event::input;
}

void Waiter::interrupt() const noexcept { [[maybe_unused]] const auto written = write(number_of(*trigger_), "", 1); }

}  // namespace huff::cli::posix
