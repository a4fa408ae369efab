// Signals that end the process, and on Windows Ctrl-C and the closing of the console.
#pragma once

#include <string>

#include "cli/system/descriptor.hpp"
#include "cli/system/stream_reader.hpp"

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

/// While one exists, SIGTERM, SIGINT and SIGHUP stop `reader`, so that the work ends as it would at the end of the
/// input. The process then dies of the signal in the destructor, or sooner if watchdog.hpp says so. An ignored signal
/// stays ignored. There can be only one at a time, and no output may be unfinished.
class SignalsDeferred {
 public:
  explicit SignalsDeferred(StreamReader& reader);
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;
  ~SignalsDeferred();

  /// Whether such a signal has come.
  [[nodiscard]] static bool is_pending();
};

}  // namespace huff::cli
