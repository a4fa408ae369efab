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
#include <span>
#include <utility>

#include "kernels/portable/estimate.hpp"
#include "models/shared/record_sizes.hpp"
#include "platform/scale.hpp"

namespace huff::choice {
namespace {

using models::Bits;
using models::estimated_bits;
using models::kLargestSection;
using models::Sample;

/// One plan serves a whole region. A larger one would spare searches, and follow slow changes less well.
constexpr std::size_t kLargestRegion = 2 * kLargestSection;

// Asking the models about a region takes as long as coding some 20 KiB of text, or 200 KiB of numbers. Smaller limits
// and more windows would find smaller regions, and spend that time more often.
constexpr std::size_t kSmallestToCut = scaled(48 << 10, 3072);
constexpr std::size_t kSmallestRegion = scaled(4 << 10, 256);
constexpr std::size_t kMostWindows = 64;
constexpr std::size_t kBytesForAWindow = scaled(8 << 10, 2 * Sample::kWindow);

/// What a cut must save on each byte of the sample. Less would cut where one file merely drifts.
constexpr models::Share kLeastGainOfACut = models::percent(6);

/// What kind of data a byte is, for telling regions apart: its top bits and its position modulo 4.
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

Region region_of(Bytes bytes, const Workspace& work) {
  models::Statistics statistics(work, bytes);
  const models::Content content = models::classify(statistics, work);
  return {std::move(statistics), content};
}

/// The byte counts of one picture or recording vary so much that it is cut into short regions. Their records show that
/// they belong together. Long neighbours may as well be two files, and lose little by the cut.
bool belong_together(const Region& a, const Region& b, const Workspace& work) {
  constexpr std::size_t kShort = kLargestSection / 2;
  constexpr std::size_t kLargestRecord = 16;
  const auto record_size = [&](const Region& one) {
    const ArenaVector<std::size_t> sizes = models::likely_record_sizes(work, one.bytes(), kLargestRecord);
    return sizes.empty() ? 1 : sizes.front();
  };
  if (a.content == models::Content::text || b.content == models::Content::text) return false;
  if (std::min(a.bytes().size(), b.bytes().size()) >= kShort) return false;
  const std::size_t size = record_size(a);
  const bool is_printable = models::is_printable(a.statistics.counts) || models::is_printable(b.statistics.counts);
  return (size > 1 || !is_printable) && size == record_size(b);
}

/// Cuts a range in two where its sample changes most, and then each side again, all from the same sample.
class Cutter {
 public:
  Cutter(Bytes range, const Workspace& work, ArenaVector<Region>& regions)
      : work_(work),
        sample_(range, work.arena, std::min(kMostWindows, range.size() / kBytesForAWindow)),
        features_(features_of(sample_.bytes(), work.arena)),
        regions_(regions) {}

  void run(int depth) { cut({0, 0}, {features_.size() / Sample::kWindow, sample_.block().size()}, depth); }

 private:
  /// A byte of the range, and the first window after it.
  struct Place {
    std::size_t window;
    std::size_t byte;
  };

  // NOLINTNEXTLINE(misc-no-recursion): the level limits the depth.
  void cut(Place first, Place end, int depth) {
    const std::optional<Place> middle =
        depth > 0 && end.byte - first.byte >= kSmallestToCut ? boundary(first, end) : std::nullopt;
    if (!middle) return add(region_of(sample_.block().first(end.byte).subspan(first.byte), work_), first.byte > 0);
    cut(first, *middle, depth - 1);
    cut(*middle, end, depth - 1);
  }

  void add(Region region, bool follows_a_cut) {
    if (!follows_a_cut || !belong_together(regions_.back(), region, work_))
      return regions_.push_back(std::move(region));
    const Bytes last = regions_.back().bytes();
    regions_.back() = region_of({last.data(), last.size() + region.bytes().size()}, work_);
  }

  [[nodiscard]] std::optional<Place> boundary(Place first, Place end) const {
    const kernels::Kernel& kernel = work_.kernel;
    const Bytes features = features_.first(end.window * Sample::kWindow).subspan(first.window * Sample::kWindow);
    const kernels::Histogram all = kernel.count(features);
    // Cutting any sample seems to save up to a bit for each value that a feature can have.
    Bits least = estimated_bits(kernel, all) - Bits{256} - Bits{std::ssize(features)} * kLeastGainOfACut;
    std::size_t best = 0;
    kernels::Histogram before{};
    kernels::Histogram after = all;
    std::pair sides{before, after};
    for (std::size_t window = first.window + 1; window < end.window; ++window) {
      for (const std::uint8_t one : features_.subspan((window - 1) * Sample::kWindow, Sample::kWindow)) ++before[one];
      std::ranges::transform(all, before, after.begin(), std::minus{});
      if (const Bits bits = estimated_bits(kernel, before) + estimated_bits(kernel, after); bits < least) {
        least = bits;
        best = window;
        sides = {before, after};
      }
    }
    if (best == 0) return std::nullopt;
    const std::size_t start = sample_.start_of(best - 1);
    const Bytes gap = sample_.block().first(sample_.start_of(best) + Sample::kWindow).subspan(start);
    const std::size_t byte = start + exact_boundary(gap, sides.first, sides.second);
    const bool leaves_enough = first.byte + kSmallestRegion <= byte && byte + kSmallestRegion <= end.byte;
    return leaves_enough ? std::optional(Place{best, byte}) : std::nullopt;
  }

  const Workspace& work_;
  Sample sample_;
  Bytes features_;
  ArenaVector<Region>& regions_;
};

}  // namespace

bool is_constant(Bytes range) { return std::memcmp(range.data(), range.data() + 1, range.size() - 1) == 0; }

ArenaVector<Region> survey(Bytes piece, const models::Level& level, const Workspace& work) {
  ArenaVector<Region> regions(work.arena);
  for (std::size_t start = 0; start < piece.size(); start += kLargestRegion) {
    const Arena::Scope scope(work.arena);
    const Bytes range = piece.subspan(start, std::min(kLargestRegion, piece.size() - start));
    const bool may_be_cut = level.choice.cut_depth > 0 && range.size() >= kSmallestToCut;
    may_be_cut ? Cutter(range, work, regions).run(level.choice.cut_depth) : regions.push_back(region_of(range, work));
  }
  for (auto one = regions.begin(); one != regions.end(); ++one) {
    if (!level.is_quick()) one->content = models::Content::other;  // A slow level asks every model.
    // Only long-range models suit text. Any other region must fit the models that code one section at a time.
    const Bytes bytes = one->bytes();
    if (one->content == models::Content::text || bytes.size() <= kLargestSection) continue;
    const std::size_t first_size =
        kLargestSection - static_cast<std::size_t>(bytes.data() - piece.data()) % kLargestSection;
    *one = {{work, bytes.subspan(first_size)}, one->content};
    one = regions.insert(one, {{work, bytes.first(first_size)}, one->content});
  }
  return regions;
}

}  // namespace huff::choice
