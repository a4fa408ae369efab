#include "workbench/theory/decodability.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "workbench/theory/word_set.hpp"

namespace huff::workbench {
namespace {

class SuffixSearch {
 public:
  explicit SuffixSearch(std::span<const std::string> codewords) : codewords_(codewords), set_(codewords) {}

  /// Calls `visit(shorter, longer, suffix)` wherever one codeword begins another.
  template <class Visit>
  void for_each_start(Visit visit) const {
    for (std::size_t longer = 0; longer < codewords_.size(); ++longer) {
      std::size_t last_size = 0;  // One of several equal codewords stands for all.
      set_.match(codewords_[longer], [&](std::size_t shorter) {
        const std::size_t size = codewords_[shorter].size();
        if (shorter != longer && std::exchange(last_size, size) != size)
          visit(shorter, longer, std::string_view(codewords_[longer]).substr(size));
      });
    }
  }

  /// Calls `visit(codeword, next_suffix, overtakes)` for each codeword that the reading which is behind can add.
  template <class Visit>
  void for_each_step(std::string_view suffix, Visit visit) const {
    std::size_t last_size = 0;
    const auto longer = set_.match(suffix, [&](std::size_t word) {
      const std::size_t size = codewords_[word].size();
      if (std::exchange(last_size, size) != size) visit(word, suffix.substr(size), false);
    });
    for (const std::size_t word : longer) visit(word, std::string_view(codewords_[word]).substr(suffix.size()), true);
  }

  /// Dijkstra's search over suffixes, by the length of the reading that is ahead.
  [[nodiscard]] std::optional<std::array<std::vector<std::size_t>, 2>> shortest_witness() const {
    std::vector<Node> nodes;
    using Entry = std::pair<std::size_t, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    const auto add = [&](std::size_t length, const Node& node) {
      queue.emplace(length, nodes.size());
      nodes.push_back(node);
    };
    for_each_start([&](std::size_t shorter, std::size_t longer, std::string_view suffix) {
      nodes.push_back({codewords_[longer], kNoParent, longer, 1, 0});
      add(character_count(codewords_[longer]), {suffix, nodes.size() - 1, shorter, 0, 0});
    });

    std::unordered_set<std::string_view> settled;
    while (!queue.empty()) {
      const Entry entry = queue.top();
      queue.pop();
      const Node node = nodes[entry.second];
      if (node.suffix.empty()) return readings_up_to(nodes, entry.second);
      if (!settled.insert(node.suffix).second) continue;
      for_each_step(node.suffix, [&](std::size_t word, std::string_view next, bool overtakes) {
        add(entry.first + (overtakes ? character_count(next) : 0),
            {next, entry.second, word, node.behind, overtakes ? 1 - node.behind : node.behind});
      });
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t kNoParent = SIZE_MAX;

  struct Node {
    std::string_view suffix;
    std::size_t parent;
    std::size_t codeword;
    std::size_t reading;  ///< The one, 0 or 1, that took the codeword.
    std::size_t behind;   ///< The one that is behind after that.
  };

  static std::array<std::vector<std::size_t>, 2> readings_up_to(const std::vector<Node>& nodes, std::size_t last) {
    std::array<std::vector<std::size_t>, 2> readings;
    for (; last != kNoParent; last = nodes[last].parent) readings[nodes[last].reading].push_back(nodes[last].codeword);
    for (std::vector<std::size_t>& reading : readings) std::ranges::reverse(reading);
    return readings;
  }

  std::span<const std::string> codewords_;
  WordSet set_;
};

Decodability::Ending list_suffix_sets(const SuffixSearch& search, std::span<const std::string> codewords,
                                      std::vector<std::set<std::string>>& sets) {
  constexpr std::size_t kMostListed = 2000;
  std::set<std::string> next;
  const auto collect = [&](std::string_view suffix) {
    if (!suffix.empty()) next.emplace(suffix);
  };
  search.for_each_start([&](std::size_t, std::size_t, std::string_view suffix) { collect(suffix); });
  std::set<std::string> seen;
  for (std::size_t listed = 0; (listed += next.size()) <= kMostListed;) {
    const std::set<std::string>& set = sets.emplace_back(std::exchange(next, {}));
    if (set.empty()) return Decodability::Ending::empty_set;
    if (std::ranges::any_of(codewords, [&](const std::string& word) { return set.contains(word); }))
      return Decodability::Ending::holds_codeword;
    if (std::ranges::includes(seen, set)) return Decodability::Ending::nothing_new;
    seen.insert(set.begin(), set.end());
    for (const std::string& suffix : set)
      search.for_each_step(suffix, [&](std::size_t, std::string_view one, bool) { collect(one); });
  }
  return Decodability::Ending::cut_short;
}

}  // namespace

Decodability check_decodability(std::span<const std::string> codewords) {
  const SuffixSearch search(codewords);
  Decodability result;
  search.for_each_start([&](std::size_t shorter, std::size_t longer, std::string_view) {
    if (!result.prefix_pair) result.prefix_pair = {shorter, longer};
  });
  result.witness = search.shortest_witness();
  result.ending = list_suffix_sets(search, codewords, result.suffix_sets);
  return result;
}

}  // namespace huff::workbench
