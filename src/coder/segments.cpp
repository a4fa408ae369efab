#include "coder/segments.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace huff::coder {
namespace {

// What a cut must save. A table takes 40 to 100 bytes; the rest is the price put on the time to build and read it,
// about as long as coding a stretch takes.
constexpr std::uint64_t kCutCostBits = 8 * std::uint64_t{96};

/// Counts a sample, and then looks only for symbols so large that it may have missed them.
kernels::Histogram count_tapering(const kernels::Kernel& kernel, Bytes symbols) {
  constexpr std::size_t kRun = 64;
  std::array<std::uint8_t, 128 * kRun> sample;
  const std::size_t stride = symbols.size() / sample.size();
  if (stride < 3) return kernel.count(symbols);
  for (std::size_t i = 0; i < sample.size(); i += kRun) std::copy_n(&symbols[i * stride], kRun, &sample[i]);
  kernels::Histogram counts = kernel.count(sample);
  for (std::uint32_t& count : counts)
    count = static_cast<std::uint32_t>(count * std::uint64_t{symbols.size()} / sample.size());

  const auto first_missed = static_cast<std::size_t>(std::ranges::find(counts, 0U) - counts.begin());
  const auto seen = counts;
  const auto count_missed = [&](Bytes some) {
    for (const std::uint8_t symbol : some) counts[symbol] += seen[symbol] == 0;
  };
  for (; symbols.size() >= kRun; symbols = symbols.subspan(kRun)) {
    std::uint8_t largest = 0;
    for (std::size_t i = 0; i < kRun; ++i) largest = std::max(largest, symbols[i]);
    if (largest >= first_missed) count_missed(symbols.first(kRun));
  }
  count_missed(symbols);
  return counts;
}

}  // namespace

std::vector<Segment> cut_into_segments(const kernels::Kernel& kernel, Bytes symbols, const StreamStyle& style) {
  const std::size_t stretch_size = style.stretch * kSegmentUnit;
  std::vector<Segment> segments;
  for (std::size_t start = 0; start < symbols.size(); start += stretch_size) {
    const Bytes stretch = symbols.subspan(start, std::min(stretch_size, symbols.size() - start));
    Segment next{stretch, style.is_tapering ? count_tapering(kernel, stretch) : kernel.count(stretch), 0};
    next.estimated_bits = kernel.estimate_bits(next.counts);

    if (!segments.empty()) {
      Segment& last = segments.back();
      Segment joined{{last.symbols.data(), last.symbols.size() + stretch.size()}, last.counts, 0};
      for (std::size_t symbol = 0; symbol < next.counts.size(); ++symbol) joined.counts[symbol] += next.counts[symbol];
      joined.estimated_bits = kernel.estimate_bits(joined.counts);
      if (joined.estimated_bits <= last.estimated_bits + next.estimated_bits + kCutCostBits) {
        last = joined;
        continue;
      }
    }
    segments.push_back(next);
  }
  return segments;
}

}  // namespace huff::coder
