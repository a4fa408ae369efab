#pragma once

#include <string_view>

namespace huff::cli {

/// Whether adding, dropping or changing one character, or swapping two neighbours, makes one word of the other.
bool is_one_edit_apart(std::string_view a, std::string_view b);

/// Whether it has only the letters of ASCII.
bool is_all_letters(std::string_view word);

}  // namespace huff::cli
