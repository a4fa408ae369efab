#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace huff::workbench {

/// The ways to cut a text into given words.
struct Readings {
  std::vector<std::vector<std::size_t>> listed;  ///< Each is a list of words. Longer words are tried first.
  bool has_more = false;
  std::size_t stuck_at = 0;  ///< If there is none: the end of the longest start of the text that can be read.
};

/// Lists at most `limit` readings, and fewer if they would hold over 16 million words. It never enters a dead end.
Readings find_readings(std::span<const std::string> words, std::string_view text, std::size_t limit);

}  // namespace huff::workbench
