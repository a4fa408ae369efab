// Decides when a process that has deferred a signal must die although its work is not done.
//
// A fixed time limit would not do, since coding the last piece takes many seconds at level 9. So the process may go on
// for as long as its writes return, unless a second signal comes. All of this is safe in a signal handler.
#pragma once

#include <chrono>

namespace huff::cli::watchdog {

/// Marks a write that could block for ever.
class Write {
 public:
  Write();
  Write(const Write&) = delete;
  Write& operator=(const Write&) = delete;
  ~Write();
};

/// This takes effect only at the next check. timeout(1) and a closing terminal send two signals at once, and those must
/// leave time to end the frame.
void note_second_signal();

constexpr std::chrono::milliseconds kPeriod{250};

/// The check, which is made once in each period after the first signal.
[[nodiscard]] bool must_die();

}  // namespace huff::cli::watchdog
