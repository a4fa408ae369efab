#include "codes/entropy.hpp"

#include <algorithm>
#include <cstdint>
#include <map>

namespace huff::codes {

std::uint64_t Spectrum::distinct() const {
  std::uint64_t sum = 0;
  for (const auto& [count, symbols] : symbols_by_count) sum += symbols;
  return sum;
}

std::uint64_t Spectrum::total() const {
  std::uint64_t sum = 0;
  for (const auto& [count, symbols] : symbols_by_count) sum += count * symbols;
  return sum;
}

double Spectrum::entropy() const {
  const auto all = static_cast<double>(total());
  double bits = 0;
  for (const auto& [count, symbols] : symbols_by_count) {
    bits += static_cast<double>(count * symbols) / all * information(static_cast<double>(count) / all);
  }
  return bits;
}

// Huffman's algorithm, pairing off all nodes of the least weight at once. Each merge costs its weight in bits.
std::uint64_t Spectrum::huffman_bits() const {
  std::map<std::uint64_t, std::uint64_t> nodes = symbols_by_count;
  const auto take_lightest = [&](std::uint64_t how_many) {
    const std::uint64_t weight = nodes.begin()->first;
    if ((nodes.begin()->second -= how_many) == 0) nodes.erase(nodes.begin());
    return weight;
  };
  std::uint64_t bits = 0;
  for (std::uint64_t left = distinct(); left > 1;) {
    const std::uint64_t merges = std::max<std::uint64_t>(1, nodes.begin()->second / 2);
    const std::uint64_t first = take_lightest(merges);
    const std::uint64_t weight = first + take_lightest(merges);
    nodes[weight] += merges;
    bits += weight * merges;
    left -= merges;
  }
  return bits;
}

}  // namespace huff::codes
