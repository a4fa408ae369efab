#include "workbench/theory/design.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "codes/codewords.hpp"
#include "codes/entropy.hpp"
#include "codes/huffman.hpp"
#include "codes/length_limit.hpp"
#include "workbench/theory/shannon_fano.hpp"

namespace huff::workbench {
namespace {

using Lengths = std::vector<std::uint32_t>;

/// The heaviest child of each node gets the digit 0; of equals, the oldest.
std::vector<std::string> codewords_of(const codes::HuffmanTree<double>& tree, std::span<const double> weights) {
  const auto weight_of = [&](std::size_t node) {
    return node < weights.size() ? weights[node] : tree.merges[node - weights.size()].weight;
  };
  std::vector<std::string> paths(tree.symbol_count + tree.merges.size());
  for (std::size_t merge = tree.merges.size(); merge-- > 0;) {
    const std::string path = std::move(paths[tree.symbol_count + merge]);
    const std::span<const std::size_t> children = tree.children_of(merge);
    for (const std::size_t child : children) {
      const auto ahead = std::ranges::count_if(children, [&](std::size_t other) {
        return std::pair(weight_of(other), child) > std::pair(weight_of(child), other);
      });
      paths[child] = path + codes::kDigits[static_cast<std::size_t>(ahead)];
    }
  }
  paths.resize(tree.symbol_count);
  return paths;
}

std::vector<Step> merges_of(const codes::HuffmanTree<double>& tree) {
  std::vector<std::vector<std::size_t>> members;
  for (std::size_t symbol = 0; symbol < tree.symbol_count; ++symbol) members.push_back({symbol});
  std::vector<Step> steps(tree.merges.size());
  for (std::size_t merge = 0; merge < steps.size(); ++merge) {
    std::vector<std::size_t> all;
    for (const std::size_t child : tree.children_of(merge)) {
      all.insert(all.end(), members[child].begin(), members[child].end());
      steps[merge].push_back(std::move(members[child]));
    }
    std::ranges::sort(all);
    members.push_back(std::move(all));
  }
  return steps;
}

Lengths limited_lengths(std::span<const double> weights, double total, int max_length, std::size_t radix) {
  const int shift = 54 - std::ilogb(total);  // As fine as package-merge can take. A power of two keeps ties.
  std::vector<std::uint64_t> counts;
  counts.reserve(weights.size());
  for (const double weight : weights)
    counts.push_back(std::max<std::uint64_t>(1, static_cast<std::uint64_t>(std::ldexp(weight, shift))));
  const std::vector<std::uint8_t> lengths = codes::limited_code_lengths(counts, max_length, radix);
  return {lengths.begin(), lengths.end()};
}

Lengths design_huffman(std::span<const double> weights, double total, const Recipe& recipe, Design& design) {
  const codes::HuffmanTree<double> tree = codes::build_huffman_tree(weights, recipe.radix);
  if (recipe.with_steps) design.steps = merges_of(tree);
  design.dummies = codes::dummy_symbols(weights.size(), recipe.radix);
  Lengths lengths = tree.code_lengths();
  design.limit_binds = recipe.max_length && std::cmp_greater(std::ranges::max(lengths), *recipe.max_length);
  if (design.limit_binds) return limited_lengths(weights, total, *recipe.max_length, recipe.radix);
  if (recipe.canonical) return lengths;
  check_code_size(lengths);
  design.codewords = codewords_of(tree, weights);
  return lengths;
}

Lengths design_shannon_fano(std::span<const double> weights, const Recipe& recipe, Design& design) {
  const ShannonFano code(weights);
  const std::size_t* order = code.order.data();
  Lengths lengths(weights.size());
  for (const auto& [first, middle, end] : code.splits) {
    for (std::size_t i = first; i < end; ++i) ++lengths[order[i]];
  }
  check_code_size(lengths);
  design.codewords.resize(weights.size());
  for (const auto& [first, middle, end] : code.splits) {
    for (std::size_t i = first; i < end; ++i) design.codewords[order[i]] += i < middle ? '0' : '1';
    if (recipe.with_steps) design.steps.push_back({{order + first, order + middle}, {order + middle, order + end}});
  }
  return lengths;
}

}  // namespace

Design design_code(std::span<const double> weights, const Recipe& recipe) {
  Design design;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const Lengths lengths = recipe.algorithm == Algorithm::huffman ? design_huffman(weights, total, recipe, design)
                                                                 : design_shannon_fano(weights, recipe, design);
  if (recipe.canonical || design.limit_binds) design.codewords = code_of_lengths(lengths, recipe.radix);
  design.kraft = kraft_sum(lengths, recipe.radix);
  design.entropy = codes::entropy(weights);
  design.average_length = std::inner_product(weights.begin(), weights.end(), lengths.begin(), 0.0) / total;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const double deviation = lengths[i] - design.average_length;
    design.variance += weights[i] / total * deviation * deviation;
  }
  return design;
}

}  // namespace huff::workbench
