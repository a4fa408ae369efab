// From the weights of a source to a prefix code, with what there is to say about it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workbench/theory/kraft.hpp"

namespace huff::workbench {

enum class Algorithm { huffman, shannon_fano };

struct Recipe {
  Algorithm algorithm = Algorithm::huffman;  ///< Shannon-Fano is binary, and takes no limit.
  std::size_t radix = 2;
  std::optional<int> max_length = std::nullopt;  ///< It must leave room for all symbols.
  bool canonical = false;                        ///< Keep the lengths, but number the codewords in order.
  bool with_steps = false;
};

/// A merge of groups of symbols, or a split into them.
using Step = std::vector<std::vector<std::size_t>>;

/// Figures are for one codeword.
struct Design {
  std::vector<std::string> codewords;  ///< A symbol that is alone gets the empty one.
  std::vector<Step> steps;
  std::size_t dummies = 0;
  bool limit_binds = false;  ///< Huffman's tree was too deep, so the lengths are those of package-merge.
  double entropy = 0;        ///< In bits.
  double average_length = 0;
  double variance = 0;
  KraftSum kraft;
};

/// The weights must be positive. Ties are recognised exactly where they are whole numbers that sum to under 2^53.
/// Throws std::length_error if the codewords would have over kMaxCodeDigits in all.
Design design_code(std::span<const double> weights, const Recipe& recipe);

}  // namespace huff::workbench
