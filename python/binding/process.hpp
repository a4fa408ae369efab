// What a fork changes. Everything here needs the GIL.
#pragma once

#include <cstdint>

namespace huff::python {

/// Call this once, before the others.
void follow_forks();

/// Whether this is the one thread on which Python runs signal handlers.
[[nodiscard]] bool is_main_thread();

/// How many forks lie between this process and the one that imported the module.
[[nodiscard]] std::uint64_t process_generation();

/// Counts the calls that use an object. A fork copies only its own thread, so in the child the other threads' calls
/// never end: the object may be half changed, and its locks held for ever. It is then refused.
class Users {
 public:
  /// Throws std::runtime_error if the object was in use at a fork.
  void add();
  void remove() noexcept { --count_; }

 private:
  int count_ = 0;
  std::uint64_t generation_ = 0;  ///< Of the process in which the counted calls run.
};

}  // namespace huff::python
