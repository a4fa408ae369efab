#include "cli/system/stream_reader.hpp"

#include <sys/types.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/system/posix/calls.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {

struct StreamReader::State {
  explicit State(const Descriptor& its_file) : file(its_file), waiter(file) {}

  /// Returns whether there is input. A signal can end the wait early.
  [[nodiscard]] bool wait(int milliseconds) const {
    using Event = posix::Waiter::Event;
    const Event event = waiter.wait(milliseconds);
    if (event == Event::error && errno != EINTR) throw posix::last_failure(file.name(), "read");
    if (event == Event::interruption) throw system_failure(file.name(), "read", std::errc::operation_canceled);
    return event == Event::input;
  }

  const Descriptor& file;
  posix::Waiter waiter;
  std::uint64_t bytes_read = 0;
};

StreamReader::StreamReader(const Descriptor& file) : state_(std::make_shared<State>(file)) {}

StreamReader::~StreamReader() = default;

bool StreamReader::wait_until(std::chrono::steady_clock::time_point deadline) {
  while (true) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    if (left.count() <= 0) return false;
    if (state_->wait(static_cast<int>(left.count()))) return true;
  }
}

std::size_t StreamReader::read(MutableBytes buffer) {
  const Descriptor& file = state_->file;
  while (true) {
    if (!state_->wait(-1)) continue;
    const ssize_t result = ::read(posix::number_of(file), buffer.data(), buffer.size());
    if (result >= 0) {
      const auto count = static_cast<std::size_t>(result);
      posix::grow_pipe_if_busy(file, state_->bytes_read, count);
      state_->bytes_read += count;
      return count;
    }
    if (errno != EINTR && errno != EAGAIN) throw posix::last_failure(file.name(), "read");
  }
}

void StreamReader::interrupt() noexcept { state_->waiter.interrupt(); }

}  // namespace huff::cli
