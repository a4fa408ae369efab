#include "workbench/theory/readings.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "workbench/theory/word_set.hpp"

namespace huff::workbench {

Readings find_readings(std::span<const std::string> words, std::string_view text, std::size_t limit) {
  constexpr std::size_t kMostWords = 16'000'000;
  const WordSet set(words);
  const auto for_each_word_at = [&](std::size_t position, auto visit) {
    set.match(text.substr(position), [&](std::size_t word) { visit(word, position + words[word].size()); });
  };

  std::vector<bool> can_finish(text.size() + 1);
  can_finish.back() = true;
  for (std::size_t position = text.size(); position-- > 0;) {
    for_each_word_at(position, [&](std::size_t, std::size_t end) {
      can_finish[position] = can_finish[position] || can_finish[end];
    });
  }

  Readings readings;
  if (!can_finish[0]) {
    std::vector<bool> is_reached(text.size() + 1);
    is_reached[0] = true;
    for (std::size_t position = 0; position < text.size(); ++position) {
      if (!is_reached[position]) continue;
      readings.stuck_at = position;
      for_each_word_at(position, [&](std::size_t, std::size_t end) { is_reached[end] = true; });
    }
    return readings;
  }

  // Depth first. `choices[i]` is the place of the reading's word i among those that could stand there.
  std::vector<std::size_t> reading;
  std::vector<std::size_t> choices;
  std::vector<std::size_t> candidates;
  std::size_t listed_words = 0;
  for (std::size_t position = 0, choice = 0;;) {
    if (position == text.size()) {
      readings.has_more = readings.listed.size() == limit || listed_words > kMostWords;
      if (readings.has_more) return readings;
      listed_words += readings.listed.emplace_back(reading).size();
    }
    candidates.clear();
    for_each_word_at(position, [&](std::size_t word, std::size_t end) {
      if (can_finish[end]) candidates.push_back(word);
    });
    if (choice < candidates.size()) {
      reading.push_back(candidates[candidates.size() - 1 - choice]);
      choices.push_back(std::exchange(choice, 0));
      position += words[reading.back()].size();
    } else {
      if (reading.empty()) return readings;
      position -= words[reading.back()].size();
      choice = choices.back() + 1;
      reading.pop_back();
      choices.pop_back();
    }
  }
}

}  // namespace huff::workbench
