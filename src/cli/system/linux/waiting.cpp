#include <poll.h>
#include <sys/eventfd.h>

#include <array>

#include "cli/system/posix/extras.hpp"

namespace huff::cli::posix {

// A pipe would do too, but it would take a share of the pages that a user has for all pipes.
Waiter::Waiter(const Descriptor& file) : file_(file) { alarm_.emplace(eventfd(0, EFD_CLOEXEC), file.name()); }

Waiter::Event Waiter::wait(int milliseconds) const {
  std::array<pollfd, 2> events{{{number_of(file_), POLLIN, 0}, {number_of(*alarm_), POLLIN, 0}}};
  const int ready = poll(events.data(), events.size(), milliseconds);
  if (ready <= 0) return ready < 0 ? Event::error : Event::nothing;
  return events[1].revents != 0 ? Event::interruption : Event::input;
}

void Waiter::interrupt() const noexcept { eventfd_write(number_of(*alarm_), 1); }

}  // namespace huff::cli::posix
