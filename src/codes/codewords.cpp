#include "codes/codewords.hpp"

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <vector>

#include "codes/radix_sort.hpp"

namespace huff::codes {

std::vector<std::string> canonical_codewords(std::span<const std::uint32_t> lengths, std::size_t radix) {
  std::vector<std::uint32_t> by_rank(lengths.size());
  std::iota(by_rank.begin(), by_rank.end(), 0);
  radix_sort(by_rank, [&](std::uint32_t symbol) { return lengths[symbol]; });

  std::vector<std::string> codewords;
  codewords.reserve(lengths.size());
  for (const std::uint32_t length : lengths)
    codewords.emplace_back(length, '\0');  // So they lie in memory as they are read.
  std::string next;
  for (const std::uint32_t symbol : by_rank) {
    next.resize(lengths[symbol], kDigits[0]);
    codewords[symbol] = next;
    while (!next.empty() && next.back() == kDigits[radix - 1]) next.pop_back();
    if (!next.empty()) next.back() = kDigits[kDigits.find(next.back()) + 1];
  }
  return codewords;
}

}  // namespace huff::codes
