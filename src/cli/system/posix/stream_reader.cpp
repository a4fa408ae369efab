#include "cli/system/stream_reader.hpp"

#include <sys/ioctl.h>
#include <sys/types.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/system/posix/calls.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {

struct StreamReader::State {
  explicit State(const Descriptor& its_file) : file(its_file), waiter(file) {}

  /// Returns whether there is input, or its end. A signal can end the wait early.
  [[nodiscard]] bool wait(int milliseconds) {
    using Event = posix::Waiter::Event;
    const Event event = waiter.wait(milliseconds);
    if (event == Event::error && errno != EINTR) throw posix::last_failure(file.name(), "read");
    if (event != Event::interruption) return event == Event::input;
    if (is_interrupted) throw system_failure(file.name(), "read", std::errc::operation_canceled);
    if (!end) end = bytes_read + bytes_waiting();
    return true;
  }

  /// The producer takes these for delivered. A device that cannot count them has none.
  [[nodiscard]] std::uint64_t bytes_waiting() const {
    int count = 0;
    return ioctl(posix::number_of(file), FIONREAD, &count) == 0 ? static_cast<std::uint64_t>(count) : 0;
  }

  const Descriptor& file;
  posix::Waiter waiter;
  std::atomic<bool> is_interrupted = false;  ///< Tells `interrupt` from `stop`, since both wake the waiter.
  std::uint64_t bytes_read = 0;
  std::optional<std::uint64_t> end;  ///< After a stop, so many bytes are read in all.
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
    if (const std::optional<std::uint64_t> end = state_->end) {
      buffer =
          buffer.first(static_cast<std::size_t>(std::min<std::uint64_t>(buffer.size(), *end - state_->bytes_read)));
      if (buffer.empty()) return 0;
    }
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

void StreamReader::stop() noexcept { state_->waiter.interrupt(); }

void StreamReader::interrupt() noexcept {
  state_->is_interrupted = true;
  state_->waiter.interrupt();
}

}  // namespace huff::cli
