#include "choice/survey.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>

#include "kernels/portable/estimate.hpp"
#include "platform/scale.hpp"

namespace huff::choice {
namespace {

using models::Bits;
using models::estimated_bits;
using models::Sample;

// A part brings a header and tables, and its estimates take as long as coding a few hundred KiB does. These sizes, in
// bytes, keep that in proportion.
constexpr std::size_t kSmallestToCut = scaled(48 << 10, 3072);
constexpr std::size_t kSmallestPart = scaled(4 << 10, 256);

/// What kind of data a byte is, for telling parts apart: its top bits and its position modulo 4.
std::uint8_t feature(std::uint8_t byte, std::size_t position) {
  return static_cast<std::uint8_t>((byte & 0xFC) | (position & 3));
}

Bytes features_of(Bytes bytes, Arena& arena) {
  const MutableBytes features = arena.take(bytes.size());
  for (std::size_t i = 0; i < features.size(); ++i) features[i] = feature(bytes[i], static_cast<std::uint8_t>(i));
  return features;
}

/// The place in `gap` up to which its bytes are more like `before` than like `after`.
std::size_t exact_boundary(Bytes gap, const kernels::Histogram& before, const kernels::Histogram& after) {
  using kernels::portable::fixed_log2;
  const auto log_total = [](const kernels::Histogram& counts) {
    return fixed_log2(std::accumulate(counts.begin(), counts.end(), 256U));
  };
  const std::int32_t balance = log_total(after) - log_total(before);
  std::array<std::int32_t, 256> evidence{};
  for (std::size_t i = 0; i < evidence.size(); ++i)
    evidence[i] = fixed_log2(before[i] + 1) - fixed_log2(after[i] + 1) + balance;

  constexpr std::size_t kStep = 96;  // Every third is enough to look at.
  std::int64_t sum = 0;
  std::int64_t peak = 0;
  std::size_t boundary = 0;
  for (std::size_t start = 0; start + kStep <= gap.size(); start += kStep) {
    for (std::size_t i = 0; i < kStep / 3; ++i) sum += evidence[feature(gap[start + i], i)];
    if (sum > peak) {
      peak = sum;
      boundary = start + kStep;
    }
  }
  return boundary;
}

}  // namespace

bool is_constant(Bytes piece) { return std::memcmp(piece.data(), piece.data() + 1, piece.size() - 1) == 0; }

std::optional<std::size_t> find_boundary(const Workspace& work, const Sample& sample) {
  if (sample.block().size() < kSmallestToCut) return std::nullopt;
  const kernels::Kernel& kernel = work.kernel;
  const Arena::Scope scope(work.arena);
  const Bytes features = features_of(sample.bytes(), work.arena);
  const kernels::Histogram all = kernel.count(features);
  // Cutting any sample seems to save 0.72 bits for each feature. Beyond that, it must save an eighth of a bit a byte.
  Bits least = estimated_bits(kernel, all) - Bits{256} - Bits{std::ssize(features)} / 8;
  std::size_t best = 0;
  kernels::Histogram before{};
  kernels::Histogram after = all;
  std::pair sides{before, after};
  const std::size_t windows = features.size() / Sample::kWindow;
  for (std::size_t window = 1; window < windows; ++window) {
    for (const std::uint8_t one : features.subspan((window - 1) * Sample::kWindow, Sample::kWindow)) ++before[one];
    std::ranges::transform(all, before, after.begin(), std::minus{});
    if (const Bits bits = estimated_bits(kernel, before) + estimated_bits(kernel, after); bits < least) {
      least = bits;
      best = window;
      sides = {before, after};
    }
  }
  if (best == 0) return std::nullopt;
  const std::size_t start = sample.start_of(best - 1);
  const Bytes gap = sample.block().first(sample.start_of(best) + Sample::kWindow).subspan(start);
  const std::size_t boundary = start + exact_boundary(gap, sides.first, sides.second);
  if (std::min(boundary, sample.block().size() - boundary) < kSmallestPart) return std::nullopt;
  return boundary;
}

}  // namespace huff::choice
