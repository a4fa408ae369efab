#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace huff::codes {

/// Huffman's tree. The first nodes are the symbols; each merge adds one, so the root is the last.
template <class Weight>
struct HuffmanTree {
  struct Merge {
    Weight weight;
    std::size_t first_child;  ///< An index into `children`. The next merge's ends the range.
  };

  std::size_t symbol_count = 0;
  std::vector<Merge> merges;
  std::vector<std::size_t> children;  ///< The nodes in the order in which they were merged, lightest first.

  [[nodiscard]] std::span<const std::size_t> children_of(std::size_t merge) const {
    const std::size_t end = merge + 1 < merges.size() ? merges[merge + 1].first_child : children.size();
    return std::span(children).subspan(merges[merge].first_child, end - merges[merge].first_child);
  }

  /// The depth of each symbol: the length of its codeword.
  [[nodiscard]] std::vector<std::uint32_t> code_lengths() const {
    std::vector<std::uint32_t> depths(symbol_count + merges.size());
    for (std::size_t merge = merges.size(); merge-- > 0;) {
      for (const std::size_t child : children_of(merge)) depths[child] = depths[symbol_count + merge] + 1;
    }
    depths.resize(symbol_count);
    return depths;
  }
};

/// How many symbols of no weight must be added for every node of the tree to have `radix` children.
constexpr std::size_t dummy_symbols(std::size_t symbols, std::size_t radix) {
  return symbols < 2 ? 0 : radix - 2 - (symbols - 2) % (radix - 1);
}

/// Huffman's algorithm for an alphabet of `radix` digits. Every weight gets a leaf, zeros too.
/// Of equal weights the older node goes first, which gives the optimal code with the least variance.
template <class Weight>
HuffmanTree<Weight> build_huffman_tree(std::span<const Weight> weights, std::size_t radix = 2) {
  using Entry = std::pair<Weight, std::size_t>;
  std::vector<Entry> leaves;
  leaves.reserve(weights.size());
  for (const Weight& weight : weights) leaves.emplace_back(weight, leaves.size());
  std::ranges::sort(leaves);

  HuffmanTree<Weight> tree;
  tree.symbol_count = weights.size();
  tree.merges.reserve(weights.size());
  tree.children.reserve(2 * weights.size());
  // Merges are made in the order of their weights, so the priority queue is two plain ones (van Leeuwen).
  std::size_t next_leaf = 0;
  std::size_t next_merge = 0;
  const auto take_lightest = [&]() -> Entry {
    const bool is_leaf = next_leaf < leaves.size() && (next_merge == tree.merges.size() ||
                                                       leaves[next_leaf].first <= tree.merges[next_merge].weight);
    if (is_leaf) return leaves[next_leaf++];
    ++next_merge;
    return {tree.merges[next_merge - 1].weight, weights.size() + next_merge - 1};
  };
  std::size_t width = radix - dummy_symbols(weights.size(), radix);  // The dummies would all go into the first merge.
  for (std::size_t nodes = weights.size(); nodes > 1; nodes -= width - 1, width = radix) {
    typename HuffmanTree<Weight>::Merge merge{Weight{}, tree.children.size()};
    for (std::size_t i = 0; i < width; ++i) {
      const auto [weight, node] = take_lightest();
      merge.weight += weight;
      tree.children.push_back(node);
    }
    tree.merges.push_back(merge);
  }
  return tree;
}

}  // namespace huff::codes
