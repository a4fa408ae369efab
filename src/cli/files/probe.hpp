// Questions about a path. Both follow links, and answer no where they cannot tell.
#pragma once

#include <string>
#include <string_view>

namespace huff::cli {

bool file_exists(const std::string& path);

/// Only a regular file can be either.
bool is_empty_or_starts_with(const std::string& path, std::string_view signature);

}  // namespace huff::cli
