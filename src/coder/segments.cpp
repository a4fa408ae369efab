#include "coder/segments.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <vector>

namespace huff::coder {
namespace {

// What a cut must save. A table takes 40 to 100 bytes; the rest is the price put on the time to build and read it,
// about as long as coding a stretch takes.
constexpr std::uint64_t kCutCostBits = 8 * std::uint64_t{96};

constexpr std::size_t kRun = 64;
constexpr std::size_t kRuns = 64;

/// Scaled up from one run in each `stride`, whose place varies so that no period of the data can hide from them.
kernels::Histogram count_sample(const kernels::Kernel& kernel, Bytes symbols, std::size_t stride) {
  std::array<std::uint8_t, kRuns * kRun> sample;
  for (std::uint32_t i = 0; i < kRuns; ++i) {
    const std::size_t aside = (i * i * 0x9E37'79B9 >> 16) * stride >> 16;
    std::copy_n(&symbols[(i * stride + aside) * kRun], kRun, &sample[i * kRun]);
  }
  kernels::Histogram counts = kernel.count(sample);
  for (std::uint32_t& count : counts)
    count = static_cast<std::uint32_t>(count * std::uint64_t{symbols.size()} / sample.size());
  return counts;
}

/// The common symbols of numbers lie side by side, and a sample shows them all. Only the runs that stray from that
/// range need a closer look.
kernels::Histogram count_roughly(const kernels::Kernel& kernel, Bytes symbols) {
  const std::size_t stride = symbols.size() / (kRuns * kRun);
  if (stride < 4) return kernel.count(symbols);
  const kernels::Histogram seen = count_sample(kernel, symbols, stride);
  const auto* const peak = std::ranges::max_element(seen);
  const auto* const end = std::find(peak, seen.end(), 0U);
  const auto* const first = std::find(std::reverse_iterator(peak), seen.rend(), 0U).base();
  if (std::accumulate(first, end, std::size_t{0}) < symbols.size() - symbols.size() / (2 * kRun))
    return kernel.count(symbols);

  kernels::Histogram counts = seen;
  const auto count_unseen = [&](Bytes some) {
    for (const std::uint8_t symbol : some) counts[symbol] += seen[symbol] == 0;
  };
  const auto least = static_cast<std::uint8_t>(first - seen.begin());
  for (; symbols.size() >= kRun; symbols = symbols.subspan(kRun)) {
    std::uint8_t farthest = 0;
    for (std::size_t i = 0; i < kRun; ++i) farthest = std::max(farthest, static_cast<std::uint8_t>(symbols[i] - least));
    if (farthest >= end - first) count_unseen(symbols.first(kRun));
  }
  count_unseen(symbols);
  return counts;
}

}  // namespace

std::vector<Segment> cut_into_segments(const kernels::Kernel& kernel, Bytes symbols, const StreamStyle& style) {
  const std::size_t stretch_size = style.stretch * kSegmentUnit;
  std::vector<Segment> segments;
  for (std::size_t start = 0; start < symbols.size(); start += stretch_size) {
    const Bytes stretch = symbols.subspan(start, std::min(stretch_size, symbols.size() - start));
    Segment next{stretch, style.trusts_samples ? count_roughly(kernel, stretch) : kernel.count(stretch), 0};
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
