#include "cli/system/file_system.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "cli/system/environment.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/posix/acl.hpp"
#include "cli/system/posix/calls.hpp"
#include "cli/system/posix/extras.hpp"

namespace huff::cli {
namespace {

using posix::error_of;

/// Each of the three ways is atomic, and serves the file systems that lack the one before it.
std::error_code rename_to_new_name(const char* from, const char* to) {
  if (posix::rename_without_replacing(from, to) == 0) return {};
  if (!posix::is_unsupported() && errno != EPERM) return posix::last_error();

  if (link(from, to) == 0) return error_of(unlink(from));
  if (errno == EEXIST) return posix::last_error();

  const int placeholder = open(to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (placeholder < 0) return posix::last_error();
  close(placeholder);
  const std::error_code error = error_of(std::rename(from, to));
  if (error) unlink(to);
  return error;
}

}  // namespace

std::string_view path_separators() { return "/"; }

bool name_ends_with(std::string_view path, std::string_view ending) { return path.ends_with(ending); }

std::size_t drive_length(std::string_view /*path*/) { return 0; }

std::optional<FileStatus> status_at(const std::string& path, Links links, std::error_code& error) {
  posix::NativeStatus status{};
  error = error_of(links == Links::follow ? stat(path.c_str(), &status) : lstat(path.c_str(), &status));
  return error ? std::nullopt : std::optional(posix::status_from(status));
}

std::string real_path(const std::string& path, std::error_code& error) {
  return std::filesystem::canonical(path, error).string();
}

bool is_mount_point(const std::string& path) {
  if (const std::optional<bool> answer = posix::is_root_of_mount(path.c_str())) return *answer;
  const std::optional<FileStatus> file = status_at(path, Links::follow);
  const std::optional<FileStatus> folder = status_at(folder_of(path), Links::follow);
  return file && folder && file->id->device != folder->id->device;
}

std::vector<FolderEntry> list_folder(const std::string& path, std::error_code& error) {
  namespace fs = std::filesystem;
  std::vector<FolderEntry> entries;
  for (fs::directory_iterator entry(path, error); !error && entry != fs::end(entry); entry.increment(error)) {
    std::error_code ignored;  // Most file systems give the type with the name.
    entries.push_back({name_of(entry->path()), !entry->is_symlink(ignored) && entry->is_regular_file(ignored)});
  }
  return entries;
}

std::optional<Descriptor> create_file(const std::string& path, const std::string& name, Privacy privacy,
                                      std::error_code& error) {
  const bool is_private = privacy == Privacy::owner_only;
  const int opened = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, is_private ? 0600 : 0666);
  error = opened < 0 ? posix::last_error() : std::error_code{};
  if (error) return std::nullopt;
  Descriptor file(opened, name);
  if (!is_private || posix::silence_inherited_acl(file)) return file;
  unlink(path.c_str());
  error = std::make_error_code(std::errc::operation_not_permitted);
  return std::nullopt;
}

std::error_code create_folder(const std::string& path, Privacy privacy) {
  return error_of(mkdir(path.c_str(), privacy == Privacy::owner_only ? 0700 : 0777));
}

std::error_code rename_file(const Descriptor& /*file*/, const std::string& from, const std::string& to, bool replace) {
  return replace ? error_of(std::rename(from.c_str(), to.c_str())) : rename_to_new_name(from.c_str(), to.c_str());
}

std::error_code remove_file(const std::string& path) { return error_of(unlink(path.c_str())); }

bool are_holes_usual() { return true; }

std::string temporary_folder() { return std::string(environment("TMPDIR").empty() ? "/tmp" : environment("TMPDIR")); }

}  // namespace huff::cli
