#pragma once

#include <nlohmann/json.hpp>

#include "cli/files/descriptor.hpp"

namespace huff::cli {

using Json = nlohmann::ordered_json;

/// Prints one line of pure ASCII, safe on a terminal. Bytes that are not UTF-8 become U+FFFD, and NaN becomes null.
inline void print_json(const Json& value) { print(value.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n"); }

}  // namespace huff::cli
