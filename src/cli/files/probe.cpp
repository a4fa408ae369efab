#include "cli/files/probe.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <charconv>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

bool file_exists(const std::string& path) {
  FileStatus entry{};
  return lstat(path.c_str(), &entry) == 0;
}

std::optional<FileStatus> regular_file_at(const std::string& path) {
  FileStatus status{};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status;
}

bool is_empty_or_starts_with(const std::string& path, std::string_view signature) {
  const std::optional<FileStatus> status = regular_file_at(path);
  if (!status) return false;
  std::string start(signature.size(), '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return status->st_size == 0 || start == signature;
}

std::string folder_of(const std::string& path) {
  const std::size_t end = path.rfind('/');
  return end == std::string::npos ? "./" : path.substr(0, end + 1);
}

bool is_mount_point(const std::string& path) {
#ifdef STATX_ATTR_MOUNT_ROOT
  struct statx details {};
  if (statx(AT_FDCWD, path.c_str(), 0, 0, &details) == 0 &&
      (details.stx_attributes_mask & STATX_ATTR_MOUNT_ROOT) != 0) {
    return (details.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0;
  }
#endif
  FileStatus file{};
  FileStatus folder{};
  return stat(path.c_str(), &file) == 0 && stat(folder_of(path).c_str(), &folder) == 0 && file.st_dev != folder.st_dev;
}

// Links are followed one by one, since the last, in /proc, leads on to the file and so hides the descriptor.
std::optional<NamedDescriptor> descriptor_named(const std::string& path) {
  namespace fs = std::filesystem;
  constexpr int kMostLinks = 40;
  fs::path step = path;
  std::error_code error;
  for (int links = 0; links < kMostLinks && !error; ++links) {
    const std::string name = step.filename();
    int number = -1;
    if (std::from_chars(name.data(), name.data() + name.size(), number).ptr == name.data() + name.size() &&
        number >= 0) {
      const fs::path folder = fs::weakly_canonical(folder_of(step), error);
      const std::string text = (folder / "").string();
      if (text == "/dev/fd/") return NamedDescriptor{number, true};
      if (text.starts_with("/proc/") && text.ends_with("/fd/")) {
        return NamedDescriptor{number, text.starts_with((fs::weakly_canonical("/proc/self", error) / "").string())};
      }
    }
    step = step.parent_path() / fs::read_symlink(step, error);
  }
  return std::nullopt;
}

}  // namespace huff::cli
