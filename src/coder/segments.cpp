#include "coder/segments.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "coder/rough_count.hpp"

namespace huff::coder {
namespace {

// What a cut must save. A table takes 40 to 100 bytes; the rest is the price put on the time to build and read it,
// about as long as coding a stretch takes.
constexpr std::uint64_t kCutCostBits = 8 * std::uint64_t{96};

}  // namespace

std::vector<Segment> cut_into_segments(const kernels::Kernel& kernel, Bytes symbols, const StreamStyle& style) {
  const std::size_t stretch_size = style.stretch * kSegmentUnit;
  std::vector<Segment> segments;
  for (std::size_t start = 0; start < symbols.size(); start += stretch_size) {
    const Bytes stretch = symbols.subspan(start, std::min(stretch_size, symbols.size() - start));
    const std::optional<RoughCount> rough = style.trusts_samples ? count_roughly(kernel, stretch) : std::nullopt;
    Segment next{stretch, rough ? rough->counts : kernel.count(stretch), 0};
    next.estimated_bits = kernel.estimate_bits(next.counts);

    if (!segments.empty()) {
      Segment& last = segments.back();
      Segment joined{{last.symbols.data(), last.symbols.size() + stretch.size()}, last.counts, 0};
      for (std::size_t symbol = 0; symbol < next.counts.size(); ++symbol) joined.counts[symbol] += next.counts[symbol];
      joined.estimated_bits = kernel.estimate_bits(joined.counts);
      if (joined.estimated_bits <=
          last.estimated_bits + next.estimated_bits + kCutCostBits + (rough ? rough->noise : 0)) {
        last = joined;
        continue;
      }
    }
    segments.push_back(next);
  }
  return segments;
}

}  // namespace huff::coder
