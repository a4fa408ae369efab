// Windows' forms of paths, and opening what exists.
#include <windows.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "cli/errors.hpp"
#include "cli/system/file_system.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

constexpr std::wstring_view kLongPrefix = LR"(\\?\)";
constexpr std::wstring_view kDevicePrefix = LR"(\\.\)";

// Opening a folder needs this flag. It lets the caller say "is a directory".
constexpr DWORD kAlsoFolders = FILE_FLAG_BACKUP_SEMANTICS;

bool starts_with_any_case(std::wstring_view text, std::wstring_view start) {
  const int size = static_cast<int>(start.size());
  return text.size() >= start.size() && CompareStringOrdinal(text.data(), size, start.data(), size, TRUE) == CSTR_EQUAL;
}

Descriptor open_path(const std::string& path, DWORD rights, DWORD flags) {
  const std::wstring native = windows::native_path(path);
  // Windows moves only whole sectors to and from a disk, so a copy would fail halfway.
  if (windows::device_at(native) == FileType::block_device) {
    throw Failure(path + " is a raw device, which huff cannot use on Windows");
  }
  HANDLE opened = windows::open_existing(native, rights, flags);
  if (GetLastError() == ERROR_INVALID_NAME) SetLastError(ERROR_FILE_NOT_FOUND);  // Such as a wildcard without a match.
  return windows::owning(opened, path);
}

}  // namespace

std::wstring windows::native_path(const std::string& path) {
  std::wstring given = to_utf16(path);
  if (given.starts_with(kLongPrefix)) return given;
  std::wstring full =
      text_from([&](wchar_t* text, DWORD size) { return GetFullPathNameW(given.c_str(), size, text, nullptr); });
  if (full.empty() || full.starts_with(kLongPrefix) || full.starts_with(kDevicePrefix)) return full;
  return std::wstring(kLongPrefix) + (full.starts_with(LR"(\\)") ? L"UNC" + full.substr(1) : full);
}

std::optional<FileType> windows::device_at(std::wstring_view native) {
  if (native.size() <= kDevicePrefix.size()) return std::nullopt;
  const std::wstring_view name = native.substr(kDevicePrefix.size());
  // The pipes of another machine are its share of that name: UNC\server\pipe\name.
  constexpr std::wstring_view kNetwork = LR"(UNC\)";
  const std::size_t share = starts_with_any_case(name, kNetwork) ? name.find(L'\\', kNetwork.size()) + 1 : 0;
  if (starts_with_any_case(name.substr(share), LR"(pipe\)")) return FileType::pipe;
  if (name.find(L'\\') != std::wstring_view::npos) return std::nullopt;
  constexpr std::array kStreams{L"NUL", L"CON", L"COM", L"LPT", L"AUX", L"PRN"};
  const bool is_stream =
      std::ranges::any_of(kStreams, [&](const wchar_t* start) { return starts_with_any_case(name, start); });
  return is_stream ? FileType::character_device : FileType::block_device;
}

HANDLE windows::open_existing(const std::wstring& native, DWORD rights, DWORD flags) {
  // Without these, the server of a named pipe could act as this user.
  const DWORD for_pipes = device_at(native) == FileType::pipe ? SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION : 0;
  return CreateFileW(native.c_str(), rights, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                     OPEN_EXISTING, flags | for_pipes, nullptr);
}

std::string_view path_separators() { return "\\/"; }

bool name_ends_with(std::string_view path, std::string_view ending) {
  if (path.size() < ending.size()) return false;
  return starts_with_any_case(windows::to_utf16(path.substr(path.size() - ending.size())), windows::to_utf16(ending));
}

std::size_t drive_length(std::string_view path) { return path.size() >= 2 && path[1] == ':' ? 2 : 0; }

bool names_a_descriptor(const std::string& path) {
  return windows::device_at(windows::native_path(path)) == FileType::pipe;
}

Descriptor open_to_read(const std::string& path) { return open_path(path, GENERIC_READ, kAlsoFolders); }

// Telling a console from other devices takes the right to read it.
Descriptor open_in_place(const std::string& path) {
  const bool is_console = starts_with_any_case(windows::native_path(path), LR"(\\.\CON)");
  return is_console ? windows::owning(windows::open_existing(L"CONOUT$", GENERIC_READ | GENERIC_WRITE), path)
                    : open_path(path, GENERIC_WRITE, 0);
}

// The flag that follows no link would also bypass the drivers of deduplicated and cloud files, and give their stubs. So
// this opens in the usual way, and then checks that the name itself is that file.
Descriptor open_regular_file(const std::string& path, Direction direction) {
  if (path.ends_with('.') || path.ends_with(' ')) throw Failure(path + ": Windows would take this for another name");
  Descriptor file = open_path(path, direction == Direction::read ? GENERIC_READ : GENERIC_READ | GENERIC_WRITE, 0);
  const std::optional<FileStatus> entry = status_at(path, Links::do_not_follow);
  if (!entry || !entry->is_regular() || entry->id != file.status().id)
    throw Failure(path + " is no longer a regular file");
  return file;
}

Descriptor open_at_once(const std::string& path) { return open_path(path, GENERIC_READ, 0); }

Descriptor open_folder(const std::string& path) {
  HANDLE opened = windows::open_to_set_rights([&](DWORD more) {
    return windows::open_existing(windows::native_path(path), FILE_GENERIC_READ | FILE_APPEND_DATA | more,
                                  kAlsoFolders | FILE_FLAG_OPEN_REPARSE_POINT);
  });
  return windows::owning(opened, path);
}

}  // namespace huff::cli
