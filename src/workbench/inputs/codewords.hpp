// Codes and texts as the command line gives them. What is wrong throws UsageError.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "cli/arguments.hpp"

namespace huff::cli {

/// The value of --radix.
std::size_t parse_radix(const std::string& text);

/// At most 4,096 words, none empty, and none of over 256 bytes. Messages call one a `what`.
void check_words(const Words& words, const std::string& what);

struct NamedCode {
  Words symbols;
  Words codewords;
};

/// Reads "A=00,H=110". A symbol's first character may be any, even = or a comma.
NamedCode parse_code(std::string_view list);

/// The operands joined by spaces, or without any, up to 1 MiB of stdin less its last line end.
std::string text_operand(const Words& operands);

}  // namespace huff::cli
