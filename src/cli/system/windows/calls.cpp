#include "cli/system/windows/calls.hpp"

#include <windows.h>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <system_error>

namespace huff::cli::windows {
namespace {

/// The standard library's own category gives its messages in the ANSI code page.
class WindowsErrors final : public std::error_category {
 public:
  [[nodiscard]] const char* name() const noexcept override { return "windows"; }

  [[nodiscard]] std::string message(int code) const override {
    std::array<wchar_t, 512> buffer{};
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK, nullptr,
                   static_cast<DWORD>(code), 0, buffer.data(), buffer.size(), nullptr);
    const std::string text = to_utf8(buffer.data());
    return text.empty() ? "error " + std::to_string(code) : text.substr(0, text.find_last_not_of(". ") + 1);
  }
};

}  // namespace

std::error_code error_from(DWORD code) {
  using std::errc;
  switch (code) {
    case ERROR_SUCCESS:
      return {};
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      return std::make_error_code(errc::no_such_file_or_directory);
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      return std::make_error_code(errc::file_exists);
    case ERROR_ACCESS_DENIED:
      return std::make_error_code(errc::permission_denied);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return std::make_error_code(errc::no_space_on_device);
    case ERROR_DIRECTORY:
      return std::make_error_code(errc::not_a_directory);
    case ERROR_INVALID_HANDLE:
      return std::make_error_code(errc::bad_file_descriptor);
    default:
      static const WindowsErrors kCategory;
      return {static_cast<int>(code), kCategory};
  }
}

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  const int size = static_cast<int>(text.size());
  narrow.resize(static_cast<std::size_t>(
      WideCharToMultiByte(CP_UTF8, 0, text.data(), size, narrow.data(), 3 * size, nullptr, nullptr)));
  return narrow;
}

}  // namespace huff::cli::windows
