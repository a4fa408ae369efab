// Questions about a path. They answer no where they cannot tell.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/system/file_status.hpp"

namespace huff::cli {

/// A symbolic link counts, wherever it leads.
bool file_exists(const std::string& path);

/// The status of the regular file that the path leads to.
std::optional<FileStatus> regular_file_at(const std::string& path);

/// Up to so many of its first bytes. Nothing unless it is a regular file that can be read.
std::optional<std::vector<std::uint8_t>> start_of_file(const std::string& path, std::size_t count);

/// Only a regular file can be either.
bool is_empty_or_starts_with(const std::string& path, std::string_view signature);

}  // namespace huff::cli
