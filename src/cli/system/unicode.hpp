// What the system knows about characters. None of it depends on the user's locale.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace huff::cli {

/// The columns that it takes on a terminal; 1 if that is unknown.
std::size_t character_width(char32_t c);

struct Converted {
  std::string text;
  bool is_whole;  ///< Otherwise the text ends on the line of the first invalid byte.
};

/// Nothing if the system lacks this encoding, which goes by iconv's names.
std::optional<Converted> convert_to_utf8(std::string bytes, const std::string& encoding);

}  // namespace huff::cli
