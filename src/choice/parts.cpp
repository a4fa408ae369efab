#include "choice/parts.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "kernels/portable/estimate.hpp"

namespace huff::choice {
namespace {

using models::Sample;

// A part brings a header and tables, and takes as long to rank as a few hundred KiB take to code. These sizes, in
// bytes, keep that in proportion.
constexpr std::size_t kSmallestToCut = 48 << 10;
constexpr std::size_t kSmallestPart = 4 << 10;

// What a cut must save: the noise of the estimates, in percent, and a header with a small table, in bits.
constexpr Bits kCutGainPercent = 2;
constexpr Bits kCutCost = 512;

/// How far the gain of prediction varies between the halves of one picture or recording, in points.
constexpr Bits kAlikePercent = 10;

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
  if (sample.block().size() < kSmallestToCut) return std::nullopt;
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
  if (std::min(boundary, sample.block().size() - boundary) < kSmallestPart) return std::nullopt;
  return boundary;
}

class Cutter {
 public:
  Cutter(const models::Repeats& repeats, const Level& level, models::Scratch& scratch)
      : repeats_(repeats), level_(level), scratch_(scratch) {}

  std::vector<Part> run(Bytes piece) && {
    for (std::size_t start = 0; start < piece.size(); start += kLargestPart) {
      const Sample sample(piece.subspan(start, std::min(kLargestPart, piece.size() - start)));
      std::optional<std::vector<Candidate>> candidates = start > 0 ? rank_as_before(sample) : std::nullopt;
      cut(sample, candidates ? std::move(*candidates) : rank_candidates(about(sample)), 0);
    }
    return std::move(parts_);
  }

 private:
  [[nodiscard]] models::Inquiry about(const Sample& sample) const {
    return {sample, repeats_, level_.effort, scratch_};
  }

  [[nodiscard]] std::vector<Candidate> rank_without_prediction(const Sample& sample,
                                                               std::optional<Bits> to_beat = {}) const {
    models::Effort without = level_.effort;
    without.predicts = false;
    models::Inquiry inquiry(sample, repeats_, without, scratch_);
    inquiry.price_to_beat = to_beat.value_or(inquiry.price_to_beat);
    return rank_candidates(inquiry);
  }

  /// A layout of records is slow to find, and adapts to the data by itself. So no other is looked for where it beats
  /// the other models on both sides of a boundary, and by much the same share.
  [[nodiscard]] static bool suits_both(Bits on_left, Bits left_rival, Bits on_right, Bits right_rival) {
    const auto [better, worse] = std::minmax({100 * on_left / (left_rival + 1), 100 * on_right / (right_rival + 1)});
    return worse < 100 && worse - better < kAlikePercent;
  }

  /// The candidates of a sample that goes on with the sound of the part before it, if it does.
  [[nodiscard]] std::optional<std::vector<Candidate>> rank_as_before(const Sample& sample) const {
    const std::vector<Candidate>& before = parts_.back().candidates;
    const auto* const records = std::get_if<models::PredictModel>(&before[0].plan);
    if (records == nullptr || !records->is_for_sound() || level_.trials > 1) return std::nullopt;
    const auto rival =
        std::ranges::find_if(before, [&](const Candidate& one) { return one.plan.index() != before[0].plan.index(); });
    const Candidate same{records->moved_to(sample.block()), records->price(about(sample)), false};
    std::vector<Candidate> candidates = rank_without_prediction(sample, same.price + before[0].doubt);
    if (!suits_both(before[0].price, rival->price, same.price, candidates[0].price)) return std::nullopt;
    candidates.insert(candidates.begin(), same);
    return candidates;
  }

  // NOLINTNEXTLINE(misc-no-recursion): the level limits the depth.
  void cut(const Sample& whole, std::vector<Candidate> candidates, int depth) {
    if (const auto boundary = depth < level_.deepest_cut ? find_boundary(scratch_.kernel, whole) : std::nullopt) {
      // A boundary is a multiple of every width of planes, so a plan means the same on both sides of it.
      const Sample left(whole.block().first(*boundary));
      const Sample right(whole.block().subspan(*boundary));
      const models::Plan& shared = candidates[0].plan;
      const Bits on_left = price_of(shared, about(left));
      const Bits on_right = price_of(shared, about(right));
      if (!std::holds_alternative<models::PredictModel>(shared) ||
          !suits_both(on_left, rank_without_prediction(left)[0].price, on_right,
                      rank_without_prediction(right)[0].price)) {
        std::vector<Candidate> for_left = rank_candidates(about(left));
        std::vector<Candidate> for_right = rank_candidates(about(right));
        const Bits uncut = on_left + on_right;
        if (for_left[0].price + for_right[0].price < uncut - uncut * kCutGainPercent / 100 - kCutCost) {
          cut(left, std::move(for_left), depth + 1);
          cut(right, std::move(for_right), depth + 1);
          return;
        }
      }
    }
    const auto matches = std::ranges::find_if(candidates, has_matches, &Candidate::plan);
    const bool has_repeats = matches != candidates.end();
    const Bits with_matches = has_repeats ? matches->price : models::LzModel::price(about(whole));
    if (has_repeats) candidates.erase(matches);
    parts_.push_back({whole.block(), std::move(candidates), has_repeats, with_matches});
  }

  const models::Repeats& repeats_;
  const Level& level_;
  models::Scratch& scratch_;
  std::vector<Part> parts_;
};

}  // namespace

std::vector<Part> cut_into_parts(Bytes piece, const models::Repeats& repeats, const Level& level,
                                 models::Scratch& scratch) {
  return Cutter(repeats, level, scratch).run(piece);
}

}  // namespace huff::choice
