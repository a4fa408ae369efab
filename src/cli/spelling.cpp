#include "cli/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

namespace huff::cli {

bool is_one_edit_apart(std::string_view a, std::string_view b) {
  // Without their common start and end, only the edit is left.
  while (!a.empty() && b.starts_with(a.front())) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && b.ends_with(a.back())) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  const bool is_swap = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  return is_swap || std::max(a.size(), b.size()) == 1;
}

bool is_all_letters(std::string_view word) {
  return std::ranges::all_of(word, [](unsigned char character) { return std::isalpha(character) != 0; });
}

}  // namespace huff::cli
