#include "workbench/theory/kraft.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "codes/codewords.hpp"

namespace huff::workbench {

// Long addition in the code's own radix: a length is a 1 in that place after the point.
KraftSum kraft_sum(std::span<const std::uint32_t> lengths, std::size_t radix) {
  std::vector<std::size_t> places(lengths.empty() ? 1 : std::ranges::max(lengths) + 1);
  for (const std::uint32_t length : lengths) ++places[length];
  double fraction = 0;
  bool has_fraction = false;
  for (std::size_t place = places.size() - 1; place > 0; --place) {
    places[place - 1] += places[place] / radix;
    has_fraction = has_fraction || places[place] % radix != 0;
    fraction = (fraction + static_cast<double>(places[place] % radix)) / static_cast<double>(radix);
  }
  return {static_cast<double>(places[0]) + fraction,
          std::pair(places[0], has_fraction) <=> std::pair(std::size_t{1}, false)};
}

void check_code_size(std::span<const std::uint32_t> lengths) {
  if (std::accumulate(lengths.begin(), lengths.end(), std::uint64_t{0}) > kMaxCodeDigits) {
    throw std::length_error("the codewords would pass the limit of 100 million digits in all");
  }
}

std::vector<std::string> code_of_lengths(std::span<const std::uint32_t> lengths, std::size_t radix) {
  check_code_size(lengths);
  return codes::canonical_codewords(lengths, radix);
}

}  // namespace huff::workbench
