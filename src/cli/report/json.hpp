#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "cli/system/streams.hpp"

namespace huff::cli {

using Json = nlohmann::ordered_json;

/// Pure ASCII, safe on a terminal. Bytes that are not UTF-8 become U+FFFD, and NaN becomes null.
inline std::string json_text(const Json& value) { return value.dump(-1, ' ', true, Json::error_handler_t::replace); }
inline std::string json_line(const Json& value) { return json_text(value) + "\n"; }
inline void print_json(const Json& value) { print(json_line(value)); }

/// json_text of a string, with a short cut for one that needs no escape.
inline std::string json_string(const std::string& text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  return std::ranges::all_of(text, is_plain) ? '"' + text + '"' : json_text(text);
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace huff::cli
