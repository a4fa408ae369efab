// Questions about a path. They answer no where they cannot tell.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/system/descriptor.hpp"

namespace huff::cli {

/// A symbolic link counts, wherever it leads.
bool file_exists(const std::string& path);

/// The status of the regular file that the path leads to.
std::optional<FileStatus> regular_file_at(const std::string& path);

/// Only a regular file can be either.
bool is_empty_or_starts_with(const std::string& path, std::string_view signature);

/// Such as "a/b/", or "./".
std::string folder_of(const std::string& path);

/// Whether a file is mounted there by itself, as containers have them. Nothing can then be renamed to it.
bool is_mount_point(const std::string& path);

struct NamedDescriptor {
  int number;
  bool is_own;  ///< And not another process's.
};

/// What /dev/stdout, /dev/fd/3, /proc/1/fd/1 or a link to such a name stands for, whether it is open or not.
std::optional<NamedDescriptor> descriptor_named(const std::string& path);

}  // namespace huff::cli
