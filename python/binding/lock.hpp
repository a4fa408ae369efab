#pragma once

#include <mutex>
#include <thread>

#include "process.hpp"

namespace huff::python {

/// Lets threads take turns with an object. It is locked and unlocked with the GIL held, and waits without it.
/// Where a wait would never end, `lock` throws: after a fork, and when a thread comes back for a lock that it holds.
class Lock {
 public:
  void lock();
  void unlock() noexcept;

 private:
  void wait();

  Users users_;  ///< The owner and those who wait.
  std::timed_mutex mutex_;
  std::thread::id owner_;
};

}  // namespace huff::python
