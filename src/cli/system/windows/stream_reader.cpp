// Windows cannot wait for a pipe with a time limit, nor for a pipe and an event at once. So a thread of its own does
// the reading, and the caller waits for that thread. It reads ahead, which also makes up for Windows' small pipes.
#include "cli/system/stream_reader.hpp"

#include <windows.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <cstring>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>

#include "cli/errors.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {

/// The thread shares this, since it may still be waiting for input when the reader is gone.
struct StreamReader::State {
  static constexpr std::size_t kMostAhead = std::size_t{1} << 20;
  static constexpr DWORD kReadSize = DWORD{256} << 10;

  explicit State(const Descriptor& its_file) : file(its_file.duplicate()), is_console(file.is_terminal()) {}

  /// Points `received` into `piece`. Returns what `ending` should become.
  std::optional<std::error_code> read_once(std::string& piece, std::string_view& received) const {
    HANDLE handle = windows::handle_of(file);
    DWORD count = 0;
    piece.resize(is_console ? 0 : kReadSize);
    const bool has_read = is_console ? windows::read_console(handle, piece)
                                     : ReadFile(handle, piece.data(), kReadSize, &count, nullptr) != 0;
    const DWORD code = has_read ? ERROR_SUCCESS : GetLastError();
    received = std::string_view(piece).substr(0, is_console ? piece.size() : count);
    if (code == ERROR_BROKEN_PIPE || code == ERROR_HANDLE_EOF) return std::error_code{};
    if (code != ERROR_SUCCESS && code != ERROR_MORE_DATA) return windows::error_from(code);
    // A read of no bytes is the end, except in a pipe that is still connected: that passes on a write of none.
    if (!received.empty() || PeekNamedPipe(handle, nullptr, 0, nullptr, nullptr, nullptr)) return std::nullopt;
    return std::error_code{};
  }

  void read_ahead() {
    std::string piece;
    std::unique_lock lock(mutex);
    while (true) {
      changed.wait(lock, [&] { return ending || arrived.size() < kMostAhead; });
      if (ending) return;
      lock.unlock();
      std::string_view received;
      const std::optional<std::error_code> result = read_once(piece, received);
      lock.lock();
      if (!ending) {
        arrived += received;
        ending = result;
      }
      changed.notify_all();
    }
  }

  [[nodiscard]] bool is_ready() const { return ending || !arrived.empty(); }

  const Descriptor file;
  const bool is_console;

  std::mutex mutex;
  std::condition_variable changed;
  std::string arrived;
  std::optional<std::error_code> ending;  ///< What comes after `arrived`: the end of the input, or an error.

  // Only the caller uses these.
  bool has_started = false;
  std::string taken;
  std::size_t used = 0;  ///< Of `taken`.
};

namespace {

/// Nothing is read before it is asked for: the caller may yet refuse a terminal.
template <class State>
void start(const std::shared_ptr<State>& state) {
  if (!std::exchange(state->has_started, true)) std::thread([state] { state->read_ahead(); }).detach();
}

}  // namespace

StreamReader::StreamReader(const Descriptor& file) : state_(std::make_shared<State>(file)) {}

StreamReader::~StreamReader() {
  interrupt();
  CancelIoEx(windows::handle_of(state_->file), nullptr);
}

bool StreamReader::wait_until(std::chrono::steady_clock::time_point deadline) {
  if (std::chrono::steady_clock::now() >= deadline) return false;
  if (state_->used < state_->taken.size()) return true;
  start(state_);
  std::unique_lock lock(state_->mutex);
  return state_->changed.wait_until(lock, deadline, [&] { return state_->is_ready(); });
}

std::size_t StreamReader::read(MutableBytes buffer) {
  State& state = *state_;
  start(state_);
  if (state.used == state.taken.size()) {
    std::unique_lock lock(state.mutex);
    state.changed.wait(lock, [&] { return state.is_ready(); });
    if (state.arrived.empty() && *state.ending) throw system_failure(state.file.name(), "read", *state.ending);
    state.taken.clear();
    state.taken.swap(state.arrived);
    state.used = 0;
    state.changed.notify_all();
  }
  const std::size_t count = std::min(buffer.size(), state.taken.size() - state.used);
  std::memcpy(buffer.data(), state.taken.data() + state.used, count);
  state.used += count;
  return count;
}

void StreamReader::stop() noexcept {
  const std::scoped_lock lock(state_->mutex);
  if (!state_->ending) state_->ending.emplace();
  state_->changed.notify_all();
}

void StreamReader::interrupt() noexcept {
  const std::scoped_lock lock(state_->mutex);
  state_->ending = windows::error_from(ERROR_OPERATION_ABORTED);
  state_->changed.notify_all();
}

}  // namespace huff::cli
