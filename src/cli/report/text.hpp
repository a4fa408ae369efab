// Names and numbers as people read them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace huff::cli {

struct Character {
  char32_t code_point;
  std::size_t size;
};

/// The UTF-8 character at the front of `text`, or nothing if no valid one starts there.
std::optional<Character> first_character(std::string_view text);

/// Each character of `text`; a byte that is not UTF-8 counts as one.
std::vector<std::string_view> characters(std::string_view text);

/// `text` as valid UTF-8 that cannot steer a terminal or break a line: control characters, marks that reorder text and
/// stray bytes become escapes such as \n, \x1b and \u202e.
std::string printable(std::string_view text);

/// The terminal columns that printable text takes.
std::size_t display_width(std::string_view text);

/// Printable text cut to `width` columns, keeping its end.
std::string shortened(std::string_view text, std::size_t width);

/// A symbol as printable text, in quotes if spaces would hide its ends.
std::string symbol_text(std::string_view symbol);

/// A piece of input, quoted for a message and cut if it is long.
std::string excerpt(std::string_view text);

/// The parts between the separators; always at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string decimal(std::optional<double> value, int places);       ///< "4.512", or "-" for nothing
std::string counted(std::uint64_t number, std::string_view noun);   ///< "1 byte", "4,227 bytes"
std::string grouped(std::uint64_t number);                          ///< "9,437,201"
std::string size_text(std::uint64_t bytes);                         ///< "9.00 MiB"
std::string speed_text(std::uint64_t bytes, double seconds);        ///< "2.41 GB/s"
std::string percent_text(std::uint64_t part, std::uint64_t whole);  ///< "57.14%", or "-" of nothing

}  // namespace huff::cli
