#include "coder/rough_count.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>

#include "platform/scale.hpp"

namespace huff::coder {
namespace {

constexpr std::size_t kRun = 64;
constexpr std::size_t kSampleSize = scaled(64, 4) * kRun;
constexpr std::size_t kWidestRange = 128;

/// One run in each `stride`, whose place varies so that no period of the data can hide from them.
kernels::Histogram count_sample(const kernels::Kernel& kernel, Bytes symbols, std::size_t stride) {
  std::array<std::uint8_t, kSampleSize> sample;
  for (std::uint32_t i = 0; i < kSampleSize / kRun; ++i) {
    const std::size_t aside = (i * i * 0x9E37'79B9 >> 16) * stride >> 16;
    std::copy_n(&symbols[(i * stride + aside) * kRun], kRun, &sample[i * kRun]);
  }
  return kernel.count(sample);
}

}  // namespace

std::optional<RoughCount> count_roughly(const kernels::Kernel& kernel, Bytes symbols) {
  const std::size_t stride = symbols.size() / kSampleSize;
  if (stride < 4) return std::nullopt;
  const kernels::Histogram seen = count_sample(kernel, symbols, stride);
  auto first = static_cast<std::size_t>(std::ranges::max_element(seen) - seen.begin());
  std::size_t end = first;
  while (first > 0 && seen[first - 1] > 0) --first;
  while (end < seen.size() && seen[end] > 0) ++end;
  const std::size_t strays = kSampleSize - std::accumulate(seen.data() + first, seen.data() + end, std::size_t{0});
  if (end - first > kWidestRange || strays > kSampleSize / kRun / 2) return std::nullopt;

  RoughCount rough{{}, (end - first) * stride};
  for (std::size_t symbol = 0; symbol < seen.size(); ++symbol)
    rough.counts[symbol] = static_cast<std::uint32_t>(seen[symbol] * std::uint64_t{symbols.size()} / kSampleSize);
  const auto count_unseen = [&](Bytes some) {
    for (const std::uint8_t symbol : some) rough.counts[symbol] += seen[symbol] == 0;
  };
  for (; symbols.size() >= kRun; symbols = symbols.subspan(kRun)) {
    std::uint8_t farthest = 0;
    for (std::size_t i = 0; i < kRun; ++i) farthest = std::max(farthest, static_cast<std::uint8_t>(symbols[i] - first));
    if (farthest >= end - first) count_unseen(symbols.first(kRun));
  }
  count_unseen(symbols);
  return rough;
}

}  // namespace huff::coder
