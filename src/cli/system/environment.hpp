#pragma once

#include <string_view>

namespace huff::cli {

/// The value of an environment variable; empty if it is not set.
std::string_view environment(const char* name);

}  // namespace huff::cli
