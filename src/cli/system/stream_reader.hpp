#pragma once

#include <chrono>
#include <cstddef>
#include <memory>

#include "bitio/bytes.hpp"
#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// Reads a pipe, a socket or a device: a file that can keep its reader waiting. Methods throw Failure.
class StreamReader {
 public:
  /// `file` must outlive this.
  explicit StreamReader(const Descriptor& file);

  /// Waits until `read` would not. Returns false once the deadline has passed, even if there is data.
  [[nodiscard]] bool wait_until(std::chrono::steady_clock::time_point deadline);

  /// Reads what there is, which is nothing only at the end.
  [[nodiscard]] std::size_t read(MutableBytes buffer);

  /// Makes the input end after the bytes that have arrived. Any thread may call it, and so may a signal handler.
  void stop() noexcept;

  /// Makes a wait or a read fail, now or later. Any thread may call it.
  void interrupt() noexcept;

  StreamReader(const StreamReader&) = delete;
  StreamReader& operator=(const StreamReader&) = delete;
  ~StreamReader();

 private:
  struct State;

  std::shared_ptr<State> state_;
};

}  // namespace huff::cli
