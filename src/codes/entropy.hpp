#pragma once

#include <cmath>
#include <cstdint>
#include <map>

namespace huff::codes {

/// The bits that learning of an event of this probability brings. It is never -0.
inline double information(double probability) { return 0.0 - std::log2(probability); }

/// In bits a symbol. The weights need not sum to 1; if all are zero, so is the result.
template <class Weights>
double entropy(const Weights& weights) {
  double total = 0;
  for (const auto weight : weights) total += static_cast<double>(weight);
  double bits = 0;
  for (const auto weight : weights) {
    const double probability = static_cast<double>(weight) / total;
    if (probability > 0) bits += probability * information(probability);
  }
  return bits;
}

/// For each count, how many symbols have it. Millions of symbols have only thousands of different counts, and the
/// entropy and the cost of Huffman's code depend on nothing else.
struct Spectrum {
  std::map<std::uint64_t, std::uint64_t> symbols_by_count;

  [[nodiscard]] std::uint64_t distinct() const;
  [[nodiscard]] std::uint64_t total() const;
  [[nodiscard]] double entropy() const;

  /// The bits that an optimal prefix code spends on all occurrences. A symbol that occurs alone needs none.
  [[nodiscard]] std::uint64_t huffman_bits() const;
};

}  // namespace huff::codes
