#pragma once

#include <csignal>

namespace huff::cli {

/// Holds back the signals that end a process, so that a file and the record of it change as one step. A thread that
/// starts meanwhile never takes those signals, and no other thread may be running.
class SignalsHeld {
 public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld();

 private:
  sigset_t before_{};
};

/// Names the one file that such a signal must remove before the process dies by it, or none. The string must outlive
/// the record. A signal that the parent ignores, as nohup does, stays ignored.
void set_unfinished_file(const char* path, const SignalsHeld& held);

/// Passing the limit on the size of files then is a write error, with a message, and not a signal.
void survive_file_size_limit();

}  // namespace huff::cli
