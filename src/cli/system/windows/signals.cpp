// An unfinished file is marked for deletion, so Windows removes it however the process ends, even by TerminateProcess.
// Ctrl-C waits for the steps that set and clear the mark, and removes a file that could not be marked.
#include "cli/system/signals.hpp"

#include <windows.h>

#include <mutex>
#include <string>

#include "cli/system/paths.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

struct Unfinished {
  std::recursive_mutex mutex;
  const std::string* path = nullptr;
  bool is_marked = false;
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

// Windows runs this on a thread of its own. The mutex stays locked until the process has ended.
BOOL WINAPI clean_up(DWORD /*event*/) {
  Unfinished& record = unfinished();
  record.mutex.lock();
  if (record.path != nullptr && !record.is_marked) DeleteFileW(windows::native_path(*record.path).c_str());
  TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
  return FALSE;
}

}  // namespace

void windows::handle_console_events() { SetConsoleCtrlHandler(clean_up, TRUE); }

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

bool windows::is_unfinished_name(const std::string& name) {
  return unfinished().path != nullptr && name_of(*unfinished().path) == name;
}

}  // namespace huff::cli
