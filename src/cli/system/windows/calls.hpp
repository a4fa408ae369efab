// What the Windows sources share. The rest of the program has its text in UTF-8, and Windows wants UTF-16.
#pragma once

#include <windows.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "cli/errors.hpp"
#include "cli/system/descriptor.hpp"

namespace huff::cli::windows {

// The unit of a file's times.
constexpr std::int64_t kTicksPerSecond = 10'000'000;
constexpr std::int64_t kNanosecondsPerTick = 100;

// NOLINTNEXTLINE(performance-no-int-to-ptr)
inline HANDLE handle_of(const Descriptor& file) { return reinterpret_cast<HANDLE>(file.native()); }

/// Takes the result of a call that opens a file, and throws if it failed.
inline Descriptor owning(HANDLE opened, const std::string& name, const char* action = "open") {
  return {reinterpret_cast<Descriptor::Native>(opened), name, action};
}

Descriptor duplicate(HANDLE handle, const std::string& name);

/// A common error gets the code, and so the words, that it has on every system. Any other keeps Windows' own.
std::error_code error_from(DWORD code);

inline std::error_code last_error() { return error_from(GetLastError()); }

inline std::error_code error_of(BOOL succeeded) { return succeeded ? std::error_code{} : last_error(); }

inline Failure last_failure(const std::string& file, const char* action) {
  return system_failure(file, action, last_error());
}

/// In these two, whatever is not valid becomes U+FFFD.
std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// `fill(buffer, size)` is a call that returns the length of its text, or the size that it needs, or 0 for an error.
template <class Fill>
std::wstring text_from(Fill fill) {
  std::wstring text(MAX_PATH, L'\0');
  while (true) {
    const DWORD size = fill(text.data(), static_cast<DWORD>(text.size()));
    const bool has_fitted = size < text.size();
    text.resize(size);
    if (has_fitted) return text;
  }
}

/// The absolute path in the form that has no limit of 260 characters. It is empty if there is none.
std::wstring native_path(const std::string& path);

/// What kind of pipe or device a native path names. Those are never opened just to look at them: that would use up a
/// pipe's connection.
std::optional<FileType> device_at(std::wstring_view native);

/// Opens without locking out anybody, as POSIX does. Returns INVALID_HANDLE_VALUE on failure.
HANDLE open_existing(const std::wstring& native, DWORD rights, DWORD flags = 0);

/// `open(more)` opens a file with those further rights. A share may let its users change files, but not their rights.
template <class Open>
HANDLE open_to_set_rights(Open open) {
  HANDLE opened = open(DWORD{WRITE_DAC});
  return opened == INVALID_HANDLE_VALUE && GetLastError() == ERROR_ACCESS_DENIED ? open(DWORD{0}) : opened;
}

bool is_console(HANDLE handle);

/// The console takes and gives characters, whatever its code page is. These two convert them, and return whether they
/// succeeded. The first appends nothing only at the end, which Ctrl-Z stands for.
bool read_console(HANDLE console, std::string& text);
bool write_console(HANDLE console, std::string_view text);

/// From then on, Ctrl-C and the closing of the console respect SignalsHeld and SignalsDeferred.
void handle_console_events();

/// Whether it is the name of the output that `mark_unfinished` has on record.
bool is_unfinished_name(const std::string& name);

/// For a file that only this user may open. It lasts as long as the process.
PSECURITY_DESCRIPTOR private_security();

}  // namespace huff::cli::windows
