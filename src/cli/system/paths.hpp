// The parts of a path. Nothing here looks at a file.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace huff::cli {

/// The characters that stand between the names of a path. The first is the usual one.
std::string_view path_separators();

/// The length of a drive's name at its start, such as Windows' "C:", or 0.
std::size_t drive_length(std::string_view path);

/// Whether `path` ends with `ending`, as the system compares names: Windows ignores their case.
bool name_ends_with(std::string_view path, std::string_view ending);

/// Where its last name starts.
inline std::size_t name_start(std::string_view path) {
  return std::max(path.find_last_of(path_separators()) + 1, drive_length(path));
}

inline std::string name_of(const std::string& path) { return path.substr(name_start(path)); }

/// `name` in the folder. If that is empty, it is the current one.
inline std::string joined(const std::string& folder, const std::string& name) {
  return name_start(folder) == folder.size() ? folder + name : folder + path_separators()[0] + name;
}

/// Such as "a/b/", or "./".
inline std::string folder_of(const std::string& path) {
  return name_start(path) == 0 ? joined(".", "") : path.substr(0, name_start(path));
}

/// "a/b" for "a/b//". Nothing is left of the root.
inline std::string without_last_separators(const std::string& path) {
  return path.substr(0, path.find_last_not_of(path_separators()) + 1);
}

}  // namespace huff::cli
