#include "choice/spans.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>
#include <vector>

namespace huff::choice {

Bits price_without_matches(std::span<const Part> parts) {
  Bits sum = 0;
  for (const Part& part : parts) sum += part.candidates[0].price;
  return sum;
}

std::vector<Span> join_into_spans(std::span<const Part> parts, const models::Repeats& repeats) {
  // Parts in between cost a little more as literals than by their own plans, which this many bits make up for: the
  // tables of a new block, and the matches that it loses while it has no past.
  constexpr Bits kWorthOfJoining = 8 * 4096;

  std::vector<Span> spans;
  for (std::size_t end = parts.size(); end > 0;) {
    std::size_t first = end - 1;
    const bool has_repeats = parts[first].has_repeats;
    Bits balance = 0;
    for (std::size_t i = first; has_repeats && i-- > 0;) {
      const Part& part = parts[i];
      const Bits own = part.candidates[0].price;
      const auto lent = static_cast<Bits>(repeats.bytes_lent(part.bytes, parts[end - 1].bytes));
      balance += own * lent / std::ssize(part.bytes) - std::max<Bits>(0, part.price_with_matches - own);
      if (part.has_repeats ? balance + kWorthOfJoining > 0 : lent > 0 && balance > 0) {
        first = i;
        balance = 0;
      }
    }
    spans.push_back({parts.subspan(first, end - first), has_repeats});
    end = first;
  }
  std::ranges::reverse(spans);
  return spans;
}

}  // namespace huff::choice
