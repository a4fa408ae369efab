// Ctrl-C during a long call. Python runs signal handlers only on its main thread, but the library calls back from
// whichever of its threads has finished a piece. So long work moves to another thread, while the main thread only
// looks for signals. If a handler raises, the next callback stops the work.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <exception>
#include <functional>

#include "gil.hpp"
#include "process.hpp"

namespace huff::python {

/// Too short for a person to notice, and long enough that taking the GIL costs other threads nothing.
constexpr std::chrono::milliseconds kSignalInterval{50};

// With more contents than this, a call is long. Its thread costs about 0.1 ms, which is little even at 2 GB/s.
constexpr std::size_t kLongCompression = 8 << 20;
constexpr std::size_t kLongDecompression = 32 << 20;

/// Needs the GIL. It throws what a handler raises.
void run_signal_handlers();

class Interruption {
 public:
  /// Runs `work` without the GIL. Unless it `is_long`, it is not worth a thread, and signals wait for its end.
  template <class Work>
  void run(bool is_long, Work work) {
    if (is_long && is_main_thread()) return run_and_watch(work);
    without_gil(work);
  }

  /// The work calls this now and then, from any thread.
  void stop_if_requested() const {
    if (is_requested_) throw Stopped();
  }

 private:
  struct Stopped : std::exception {};

  void run_and_watch(const std::function<void()>& work);

  std::atomic<bool> is_requested_ = false;
};

}  // namespace huff::python
