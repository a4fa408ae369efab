// Stdin, stdout and stderr, and the console behind them. No byte goes through the C library, which would change line
// ends.
#include <windows.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>

#include "cli/system/streams.hpp"
#include "cli/system/watchdog.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

HANDLE standard_handle(Stream stream) {
  return GetStdHandle(
      std::array{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}[static_cast<std::size_t>(stream)]);
}

void print_to(Stream stream, std::string_view text) {
  open_standard(stream).write({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

/// How many bytes at the end of the text begin a character that is not complete.
std::size_t incomplete_tail(std::string_view text) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(3, text.size()); ++size) {
    const auto leading_ones =
        static_cast<std::size_t>(std::countl_one(static_cast<std::uint8_t>(text[text.size() - size])));
    if (leading_ones != 1) return leading_ones > size && leading_ones <= 4 ? size : 0;
  }
  return 0;
}

}  // namespace

bool windows::is_console(HANDLE handle) {
  DWORD mode = 0;
  return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode);
}

bool windows::read_console(HANDLE console, std::string& text) {
  constexpr wchar_t kControlZ = 26;
  std::array<wchar_t, 4096> buffer{};
  DWORD count = 0;
  DWORD more = 0;
  SetLastError(ERROR_SUCCESS);
  if (!ReadConsoleW(console, buffer.data(), buffer.size() - 1, &count, nullptr)) return false;
  if (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED) return false;  // Ctrl-C must not pass for the end.
  if (count > 0 && IS_HIGH_SURROGATE(buffer[count - 1])) ReadConsoleW(console, &buffer[count], 1, &more, nullptr);
  if (buffer[0] != kControlZ) text += to_utf8({buffer.data(), count + more});
  return true;
}

bool windows::write_console(HANDLE console, std::string_view text) {
  constexpr std::size_t kLongestWrite = 8192;
  static std::mutex mutex;
  static std::string pending;  // A block of decompressed text can end inside a character.
  const std::scoped_lock lock(mutex);
  for (std::size_t start = 0; start < text.size(); start += kLongestWrite) {
    pending += text.substr(start, kLongestWrite);
    const std::size_t whole = pending.size() - incomplete_tail(pending);
    const std::wstring wide = to_utf16({pending.data(), whole});
    pending.erase(0, whole);
    DWORD written = 0;
    if (!wide.empty() && !WriteConsoleW(console, wide.data(), static_cast<DWORD>(wide.size()), &written, nullptr))
      return false;
  }
  return true;
}

Descriptor open_standard(Stream stream) { return windows::duplicate(standard_handle(stream), name_of_stream(stream)); }

void print(std::string_view text) { print_to(Stream::output, text); }

void print_to_stderr(std::string_view text) {
  const watchdog::Write watched;
  try {
    print_to(Stream::error, text);
  } catch (const Failure&) {
    return;
  } catch (const ClosedPipe&) {
    return;
  }
}

void close_stdout() {}  // Windows reports nothing when a file is closed.

bool is_terminal(Stream stream) { return windows::is_console(standard_handle(stream)); }

// The mode belongs to the console, and so outlasts this process. Shells set their own before each prompt.
bool takes_colours(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(standard_handle(stream), &mode) &&
         SetConsoleMode(standard_handle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

std::size_t terminal_width(Stream stream) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (!GetConsoleScreenBufferInfo(standard_handle(stream), &screen)) return 80;
  return static_cast<std::size_t>(screen.srWindow.Right - screen.srWindow.Left) + 1;
}

bool is_in_background(Stream /*stream*/) { return false; }

}  // namespace huff::cli
