#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace huff::workbench {

/// Finds the words that begin a text, and those that it begins. Words are not empty, and may repeat.
class WordSet {
 public:
  using Indices = std::span<const std::size_t>;

  /// The words must outlive the set.
  explicit WordSet(std::span<const std::string> words) : words_(words), sorted_(words.size()) {
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::ranges::stable_sort(sorted_, {}, [&](std::size_t word) -> const std::string& { return words[word]; });
  }

  /// Calls `visit(index)` for each word that `text` starts with, the shortest first. Returns the longer words that
  /// start with `text`.
  template <class Visit>
  Indices match(std::string_view text, Visit visit) const {  // NOLINT(modernize-use-nodiscard)
    Indices range = sorted_;
    for (std::size_t depth = 0; depth < text.size() && !range.empty(); ++depth) {
      const auto letter_of = [&](std::size_t word) { return static_cast<unsigned char>(words_[word][depth]); };
      const auto letter = static_cast<unsigned char>(text[depth]);
      range = Indices(std::ranges::lower_bound(range, letter, {}, letter_of),
                      std::ranges::upper_bound(range, letter, {}, letter_of));
      for (; !range.empty() && words_[range[0]].size() == depth + 1; range = range.subspan(1)) visit(range[0]);
    }
    return range;
  }

 private:
  std::span<const std::string> words_;
  std::vector<std::size_t> sorted_;
};

/// The characters in UTF-8 text.
inline std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

}  // namespace huff::workbench
