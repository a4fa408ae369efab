// Signals that end the process, and on Windows Ctrl-C and the closing of the console.
#pragma once

#include <string>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// Holds them back, so that a file and the record of it change as one step. A thread that starts meanwhile never takes
/// those signals, and no other thread may be running.
class SignalsHeld {
 public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld();
};

/// Names the one file that must not outlast such a signal. `create_file` has made it, and the string must outlive the
/// record. A signal that the parent ignores, as nohup does, stays ignored.
void mark_unfinished(const Descriptor& file, const std::string& path, const SignalsHeld& held);

/// Drops that record, which must happen before the file is renamed or removed. Returns whether the file will now last.
bool unmark_unfinished(const Descriptor& file, const SignalsHeld& held);

}  // namespace huff::cli
