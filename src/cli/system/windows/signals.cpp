// An unfinished file is marked for deletion, so Windows removes it however the process ends, even by TerminateProcess.
// Ctrl-C waits for the steps that set and clear the mark, and removes a file that could not be marked.
#include "cli/system/signals.hpp"

#include <windows.h>

#include <atomic>
#include <mutex>
#include <string>

#include "cli/system/paths.hpp"
#include "cli/system/watchdog.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

struct Unfinished {
  std::recursive_mutex mutex;
  const std::string* path = nullptr;
  bool is_marked = false;
  StreamReader* reader_to_stop = nullptr;  ///< While events are deferred.
  std::atomic<bool> has_deferred_event = false;
};

/// It is never destroyed, since a handler may run while the process exits.
Unfinished& unfinished() {
  static auto* const kRecord = new Unfinished;  // NOLINT(*-avoid-non-const-global-variables)
  return *kRecord;
}

bool set_deletion(const Descriptor& file, bool is_wanted) {
  FILE_DISPOSITION_INFO disposition{is_wanted};
  return SetFileInformationByHandle(windows::handle_of(file), FileDispositionInfo, &disposition, sizeof disposition);
}

// The mutex stays locked until the process has ended.
void clean_up_and_die() {
  Unfinished& record = unfinished();
  record.mutex.lock();
  if (record.path != nullptr && !record.is_marked) DeleteFileW(windows::native_path(*record.path).c_str());
  TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

DWORD WINAPI run_watchdog(void* /*unused*/) {
  do {
    Sleep(static_cast<DWORD>(watchdog::kPeriod.count()));
  } while (!watchdog::must_die());
  clean_up_and_die();
  return 0;
}

/// Returns whether the process may live on for now.
bool defer_event() {
  Unfinished& record = unfinished();
  const std::scoped_lock lock(record.mutex);
  if (record.reader_to_stop == nullptr) return false;
  if (record.has_deferred_event.exchange(true)) {
    watchdog::note_second_signal();
    return true;
  }
  record.reader_to_stop->stop();
  return CreateThread(nullptr, 0, run_watchdog, nullptr, 0, nullptr) != nullptr;
}

// Windows runs this on a thread of its own. After Ctrl-C it returns, to make way for a second one. After the closing of
// the console it must not, since Windows would then end the process at once.
BOOL WINAPI handle_event(DWORD event) {
  if (!defer_event()) clean_up_and_die();
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
  return TRUE;
}

}  // namespace

void windows::handle_console_events() { SetConsoleCtrlHandler(handle_event, TRUE); }

SignalsHeld::SignalsHeld() { unfinished().mutex.lock(); }

SignalsHeld::~SignalsHeld() { unfinished().mutex.unlock(); }

void mark_unfinished(const Descriptor& file, const std::string& path, const SignalsHeld& /*held*/) {
  unfinished().path = &path;
  // A server may refuse further writes to a marked file.
  FILE_REMOTE_PROTOCOL_INFO protocol{};
  const bool is_remote =
      GetFileInformationByHandleEx(windows::handle_of(file), FileRemoteProtocolInfo, &protocol, sizeof protocol);
  unfinished().is_marked = !is_remote && set_deletion(file, true);
}

bool unmark_unfinished(const Descriptor& file, const SignalsHeld& /*held*/) {
  unfinished().path = nullptr;
  unfinished().is_marked = unfinished().is_marked && !set_deletion(file, false);
  return !unfinished().is_marked;
}

SignalsDeferred::SignalsDeferred(StreamReader& reader) {
  const SignalsHeld held;
  unfinished().reader_to_stop = &reader;
}

SignalsDeferred::~SignalsDeferred() {
  const SignalsHeld held;
  unfinished().reader_to_stop = nullptr;
  if (is_pending()) clean_up_and_die();
}

bool SignalsDeferred::is_pending() { return unfinished().has_deferred_event; }

bool windows::is_unfinished_name(const std::string& name) {
  return unfinished().path != nullptr && name_of(*unfinished().path) == name;
}

}  // namespace huff::cli
