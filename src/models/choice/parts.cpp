#include "models/choice/parts.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "kernels/portable/estimate.hpp"

namespace huff::models {
namespace {

constexpr std::size_t kSmallestPart = 16 << 10;
constexpr int kDeepestCut = 4;

/// What kind of data a byte is, for telling parts apart: its top bits and its position modulo 4.
std::uint8_t feature(std::uint8_t byte, std::size_t position) {
  return static_cast<std::uint8_t>((byte & 0xFC) | (position & 3));
}

std::vector<std::uint8_t> features_of(Bytes bytes) {
  std::vector<std::uint8_t> features(bytes.begin(), bytes.end());
  for (std::size_t i = 0; i < features.size(); ++i) features[i] = feature(features[i], static_cast<std::uint8_t>(i));
  return features;
}

/// The place in `stretch` up to which its bytes are more like `before` than like `after`.
std::size_t exact_boundary(Bytes stretch, const kernels::Histogram& before, const kernels::Histogram& after) {
  using kernels::portable::fixed_log2;
  const auto log_total = [](const kernels::Histogram& counts) {
    return fixed_log2(std::accumulate(counts.begin(), counts.end(), 256U));
  };
  const std::int32_t balance = log_total(after) - log_total(before);
  std::array<std::int32_t, 256> evidence{};
  for (std::size_t i = 0; i < evidence.size(); ++i)
    evidence[i] = fixed_log2(before[i] + 1) - fixed_log2(after[i] + 1) + balance;

  constexpr std::size_t kStep = 96;  // Every third is enough to look at.
  Bits sum = 0;
  Bits peak = 0;
  std::size_t boundary = 0;
  for (std::size_t start = 0; start + kStep <= stretch.size(); start += kStep) {
    for (std::size_t i = 0; i < kStep / 3; ++i) sum += evidence[feature(stretch[start + i], i)];
    if (sum > peak) {
      peak = sum;
      boundary = start + kStep;
    }
  }
  return boundary;
}

/// Where the statistics of a block change most, if they change much.
std::optional<std::size_t> find_boundary(const kernels::Kernel& kernel, const Sample& sample) {
  if (sample.block().size() < 3 * kSmallestPart) return std::nullopt;
  const std::vector<std::uint8_t> features = features_of(sample.bytes());
  const kernels::Histogram all = kernel.count(features);
  // Cutting any sample seems to save 0.72 bits for each feature. Beyond that, it must save an eighth of a bit a byte.
  Bits least = static_cast<Bits>(kernel.estimate_bits(all)) - 256 - std::ssize(features) / 8;
  std::size_t best = 0;
  kernels::Histogram before{};
  kernels::Histogram after = all;
  std::pair sides{before, after};
  const std::size_t windows = features.size() / Sample::kWindow;
  for (std::size_t window = 1; window < windows; ++window) {
    for (const std::uint8_t one : std::span(features).subspan((window - 1) * Sample::kWindow, Sample::kWindow))
      ++before[one];
    std::ranges::transform(all, before, after.begin(), std::minus{});
    if (const auto bits = static_cast<Bits>(kernel.estimate_bits(before) + kernel.estimate_bits(after)); bits < least) {
      least = bits;
      best = window;
      sides = {before, after};
    }
  }
  if (best == 0) return std::nullopt;
  const std::size_t start = sample.start_of(best - 1);
  const Bytes stretch = sample.block().first(sample.start_of(best) + Sample::kWindow).subspan(start);
  const std::size_t boundary = start + exact_boundary(stretch, sides.first, sides.second);
  if (std::min(boundary, sample.block().size() - boundary) < kSmallestPart / 4) return std::nullopt;
  return boundary;
}

class Cutter {
 public:
  Cutter(Workshop& workshop, int level) : workshop_(workshop), level_(level) {}

  std::vector<Part> run(Bytes piece) && {
    const Sample sample(piece);
    cut(sample, rank_candidates(workshop_, sample, level_), 0);
    return std::move(parts_);
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): at most kDeepestCut deep.
  void cut(const Sample& whole, std::vector<Candidate> candidates, int depth) {
    if (const auto boundary =
            depth < kDeepestCut && level_ > 1 ? find_boundary(workshop_.kernel, whole) : std::nullopt) {
      // A boundary is a multiple of every width, so a plan means the same on both sides of it.
      const Sample left(whole.block().first(*boundary));
      const Sample right(whole.block().subspan(*boundary));
      std::vector<Candidate> for_left = rank_candidates(workshop_, left, level_);
      std::vector<Candidate> for_right = rank_candidates(workshop_, right, level_);
      const Plan& shared = candidates[0].plan;
      const Bits uncut = price_of(workshop_, left, shared, level_) + price_of(workshop_, right, shared, level_);
      if (for_left[0].price + for_right[0].price < uncut - uncut / 50 - 512) {
        cut(left, std::move(for_left), depth + 1);
        cut(right, std::move(for_right), depth + 1);
        return;
      }
    }
    parts_.push_back({whole.block(), std::move(candidates)});
  }

  Workshop& workshop_;
  int level_;
  std::vector<Part> parts_;
};

}  // namespace

std::vector<Part> cut_into_parts(Workshop& workshop, Bytes piece, int level) {
  return Cutter(workshop, level).run(piece);
}

}  // namespace huff::models
