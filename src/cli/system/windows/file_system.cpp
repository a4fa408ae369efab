#include "cli/system/file_system.hpp"

#include <windows.h>

#include <cstddef>
#include <cstring>
#include <memory>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include "cli/system/paths.hpp"
#include "cli/system/windows/calls.hpp"

namespace huff::cli {
namespace {

using windows::error_of;
using windows::native_path;

/// Opens it with no right to its contents.
std::optional<Descriptor> open_to_examine(const std::string& path, Links links, std::error_code& error) {
  // As on other systems, "link\" and "." name the folder that a link leads to.
  const std::string name = name_of(path);
  const bool follows = links == Links::follow || name.empty() || name == "." || name == "..";
  const DWORD flags = FILE_FLAG_BACKUP_SEMANTICS | (follows ? 0 : FILE_FLAG_OPEN_REPARSE_POINT);
  HANDLE opened = windows::open_existing(native_path(path), FILE_READ_ATTRIBUTES, flags);
  error = error_of(opened != INVALID_HANDLE_VALUE);
  if (error) return std::nullopt;
  return windows::owning(opened, path);
}

SECURITY_ATTRIBUTES attributes_for(Privacy privacy) {
  return {sizeof(SECURITY_ATTRIBUTES), privacy == Privacy::owner_only ? windows::private_security() : nullptr, FALSE};
}

/// Runs `remove`, which removes or replaces the file at `native`. As on other systems, it does not matter that the file
/// is read-only. A virus scanner may hold a file for a moment, so a refusal is believed only after half a second.
template <class Remove>
std::error_code with_patience(const std::wstring& native, Remove remove) {
  constexpr int kAttempts = 11;
  constexpr DWORD kPause = 50;
  const auto attempt = [&] { return remove() ? DWORD{ERROR_SUCCESS} : GetLastError(); };
  const auto is_refusal = [](DWORD code) { return code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION; };
  DWORD code = attempt();
  if (!is_refusal(code)) return windows::error_from(code);

  const DWORD attributes = GetFileAttributesW(native.c_str());
  const bool was_read_only = attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0 &&
                             SetFileAttributesW(native.c_str(), attributes & ~DWORD{FILE_ATTRIBUTE_READONLY});
  for (int count = 0; count < kAttempts && is_refusal(code); ++count) {
    if (count > 0) Sleep(kPause);
    code = attempt();
  }
  if (code != ERROR_SUCCESS && was_read_only) SetFileAttributesW(native.c_str(), attributes);
  return windows::error_from(code);
}

}  // namespace

std::optional<FileStatus> status_at(const std::string& path, Links links, std::error_code& error) {
  if (const std::optional<FileType> device = windows::device_at(native_path(path))) {
    error.clear();
    FileStatus status;
    status.type = *device;
    return status;
  }
  const std::optional<Descriptor> file = open_to_examine(path, links, error);
  try {
    return file ? std::optional(file->status()) : std::nullopt;
  } catch (const Failure&) {
    error = std::make_error_code(std::errc::io_error);
    return std::nullopt;
  }
}

std::string real_path(const std::string& path, std::error_code& error) {
  const std::optional<Descriptor> file = open_to_examine(path, Links::follow, error);
  if (!file) return {};
  const std::wstring real = windows::text_from(
      [&](wchar_t* text, DWORD size) { return GetFinalPathNameByHandleW(windows::handle_of(*file), text, size, 0); });
  error = error_of(!real.empty());
  return windows::to_utf8(real);
}

bool is_mount_point(const std::string& /*path*/) { return false; }

// An unfinished output is listed by Windows although it cannot be opened, so it is left out.
std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error) {
  std::vector<FolderEntry> entries;
  WIN32_FIND_DATAW found{};
  HANDLE started = FindFirstFileExW(native_path(joined(path, "*")).c_str(), FindExInfoBasic, &found,
                                    FindExSearchNameMatch, nullptr, 0);
  if (started == INVALID_HANDLE_VALUE) {
    error = error_of(GetLastError() == ERROR_FILE_NOT_FOUND);  // The root of an empty drive has not even a ".".
    return entries;
  }
  const std::unique_ptr<void, decltype(&FindClose)> search(started, FindClose);
  do {
    const std::string name = windows::to_utf8(found.cFileName);
    const bool is_regular = (found.dwFileAttributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_REPARSE_POINT)) == 0;
    if (name != "." && name != ".." && !windows::is_unfinished_name(name)) entries.push_back({name, is_regular});
  } while (FindNextFileW(search.get(), &found));
  error = error_of(GetLastError() == ERROR_NO_MORE_FILES);
  return entries;
}

// The handle gets every right that will be needed, since the file's own rights may not allow them later.
std::optional<Descriptor> create_file(const std::string& path, const std::string& name, Privacy privacy,
                                      std::error_code& error) {
  SECURITY_ATTRIBUTES security = attributes_for(privacy);
  HANDLE opened = windows::open_to_set_rights([&](DWORD more) {
    return CreateFileW(native_path(path).c_str(), GENERIC_READ | GENERIC_WRITE | DELETE | more,
                       FILE_SHARE_READ | FILE_SHARE_DELETE, &security, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
  });
  error = error_of(opened != INVALID_HANDLE_VALUE);
  if (error) return std::nullopt;
  return windows::owning(opened, name);
}

std::error_code create_folder(const std::string& path, Privacy privacy) {
  SECURITY_ATTRIBUTES security = attributes_for(privacy);
  return error_of(CreateDirectoryW(native_path(path).c_str(), &security));
}

std::optional<Descriptor> create_nameless_file(const std::string& /*folder*/, const std::string& /*name*/) {
  return std::nullopt;
}

bool link_nameless_file(const Descriptor& /*file*/, const std::string& /*path*/) { return false; }

std::error_code rename_file(const Descriptor& file, const std::string& /*from*/, const std::string& to, bool replace) {
  const std::wstring target = native_path(to);
  const std::size_t name_size = target.size() * sizeof(wchar_t);
  // The name goes on past the end of the first element.
  std::vector<FILE_RENAME_INFO> request(2 + name_size / sizeof(FILE_RENAME_INFO));
  request[0].ReplaceIfExists = replace;
  request[0].FileNameLength = static_cast<DWORD>(name_size);
  std::memcpy(reinterpret_cast<char*>(request.data()) + offsetof(FILE_RENAME_INFO, FileName), target.data(), name_size);
  const auto rename = [&] {
    return SetFileInformationByHandle(windows::handle_of(file), FileRenameInfo, request.data(),
                                      static_cast<DWORD>(request.size() * sizeof(FILE_RENAME_INFO)));
  };
  return replace ? with_patience(target, rename) : error_of(rename());
}

std::error_code remove_file(const std::string& path) {
  const std::wstring native = native_path(path);
  return with_patience(native, [&] { return DeleteFileW(native.c_str()); });
}

// Windows refuses to mount a disk image that has holes.
bool are_holes_usual() { return false; }

std::string temporary_folder() {
  const std::wstring named =
      windows::text_from([](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(L"TMPDIR", text, size); });
  if (!named.empty()) return windows::to_utf8(named);
  return windows::to_utf8(windows::text_from([](wchar_t* text, DWORD size) { return GetTempPathW(size, text); }));
}

}  // namespace huff::cli
