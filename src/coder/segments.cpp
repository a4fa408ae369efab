#include "coder/segments.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "coder/rough_count.hpp"
#include "platform/scale.hpp"

namespace huff::coder {
namespace {

// What a cut must save. A table takes 40 to 100 bytes; the rest is the price put on the time to build and read it,
// about as long as coding a step takes.
constexpr std::uint64_t kCutCostBits = 8 * std::uint64_t{96};

}  // namespace

ArenaVector<Segment> cut_into_segments(const Workspace& work, Bytes symbols, const StreamStyle& style) {
  const std::size_t step = scaled(style.segment_step) * kSegmentUnit;
  const kernels::Kernel& kernel = work.kernel;
  ArenaVector<Segment> segments(work.arena);
  for (std::size_t start = 0; start < symbols.size(); start += step) {
    const Bytes slice = symbols.subspan(start, std::min(step, symbols.size() - start));
    const std::optional<RoughCount> rough = style.trusts_samples ? count_roughly(kernel, slice) : std::nullopt;
    Segment next{slice, rough ? rough->counts : kernel.count(slice), 0};
    next.estimated_bits = kernel.estimate_bits(next.counts);

    if (!segments.empty()) {
      Segment& last = segments.back();
      Segment joined{{last.symbols.data(), last.symbols.size() + slice.size()}, last.counts, 0};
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
