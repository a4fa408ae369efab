// Numbers give themselves away by their columns. The low byte of an element is the noisiest and the high byte the
// calmest, so an element starts where the noise jumps: up if it is little-endian, and down if it is big-endian.
#include "models/planes/search.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "models/planes/loops/loops.hpp"
#include "models/shared/numbers.hpp"
#include "models/shared/record_sizes.hpp"
#include "models/shared/roughness.hpp"

namespace huff::models {
namespace {

using planes::PlaneLayout;
using PerColumn = std::array<Bits, PlaneLayout::kMaxWidth>;

PerColumn bits_of_each_plane(const Workspace& work, const Sample& sample, const PlanesModel& plan) {
  const PlaneLayout& layout = plan.layout;
  const Bytes bytes = sample.bytes().subspan(std::min(plan.head, sample.bytes().size()));
  const std::size_t count = bytes.size() / layout.width;
  const Arena::Scope scope(work.arena);
  const MutableBytes transposed = work.arena.take(count * layout.width);
  planes::loops_of(work.kernel).split_planes(layout, bytes.first(transposed.size()), transposed);

  // Whatever reaches across a seam of the sample means nothing.
  const std::size_t per_window = Sample::kWindow / layout.width;
  const std::size_t straddling = plan.head > 0 ? 1 : 0;
  const std::size_t spoiled = sample.has_seams() ? std::size_t{layout.deltas} * layout.channels + straddling : 0;
  PerColumn bits{};
  for (std::size_t byte = 0; byte < layout.width; ++byte) {
    const Bytes plane = transposed.subspan(byte * count, count);
    kernels::Histogram counts = work.kernel.count(plane);
    for (std::size_t seam = per_window - straddling; spoiled > 0 && seam + spoiled <= count; seam += per_window) {
      for (const std::uint8_t symbol : plane.subspan(seam, spoiled)) --counts[symbol];
    }
    for (std::size_t i = 0; i + straddling < spoiled; ++i) --counts[plane[i]];
    bits[byte] = stream_bits(work, counts, sample.block().size() / layout.width, plan.order != 1);
  }
  return bits;
}

Bits sum_of(const PerColumn& bits) { return std::accumulate(bits.begin(), bits.end(), Bits{}); }

class PlaneSearch {
 public:
  PlaneSearch(const Workspace& work, const Statistics& statistics, std::size_t order)
      : work_(work), sample_(statistics.sample), order_(order), found_(work.arena) {}

  ArenaVector<PlaneEstimate> run() && {
    try_as_they_are();
    try_differences();
    return std::move(found_);
  }

 private:
  static constexpr std::size_t kLargestRecord = 32;    ///< The time of the search grows with it.
  static constexpr std::size_t kAllWidths = 24;        ///< Every number width divides 24.
  static constexpr std::size_t kFar = 8 * kAllWidths;  ///< A distance at which a signal has moved on.

  void try_as_they_are() {
    PlaneLayout best;
    PerColumn best_noise{};
    for (const std::uint8_t width : std::span(kNumberWidths).subspan(1)) {
      const PlanesModel plan{{.width = width}, 0, order_};
      const PerColumn noise = bits_of_each_plane(work_, sample_, plan);
      found_.push_back({plan, sum_of(noise)});
      // A multiple of the true width does as well, so a wider one must gain more than the noise of the sample.
      if (best.width == 1 || sum_of(noise) < sum_of(best_noise) - sum_of(best_noise) / 128) {
        best = plan.layout;
        best_noise = noise;
      }
    }
    best.floating = true;
    if (best.width != 3) try_both_byte_orders(best, best_noise);
  }

  /// The distance at which differences are smallest, if they are smaller than between distant bytes.
  [[nodiscard]] static std::optional<std::size_t> best_distance(const Roughness& roughness,
                                                                std::span<const std::size_t> record_sizes) {
    // A sixteenth of a bit for each byte. A smaller margin would estimate differences for more data that has no use
    // for them.
    constexpr Bits kMargin{Roughness::kMostWindows * Roughness::kWindow / 16};
    Bits least = roughness.at(kFar) - kMargin;
    std::optional<std::size_t> best;
    for (const std::size_t size : record_sizes) {
      // Two channels that are alike look like one.
      for (const std::size_t distance : {size, 2 * size}) {
        if (const Bits bits = roughness.at(distance); bits < least && distance <= kLargestRecord) {
          least = bits;
          best = distance;
        }
      }
    }
    return best;
  }

  void try_differences() {
    const ArenaVector<std::size_t> record_sizes = likely_record_sizes(work_, sample_.block(), kLargestRecord);
    if (record_sizes.empty()) return;
    const Roughness roughness(work_.kernel, sample_.block(), kFar, Roughness::kMostWindows, kAllWidths);
    const std::optional<std::size_t> record = best_distance(roughness, record_sizes);
    if (!record) return;

    const Roughness::ByPosition columns = roughness.by_position(*record);
    const std::size_t first = found_.size();
    for (const std::uint8_t width : kNumberWidths) {
      if (*record % width != 0 || *record / width > PlaneLayout::kMaxChannels) continue;
      PerColumn noise{};
      for (std::size_t start = 0; start < columns.size() / kAllWidths * kAllWidths; start += width) {
        for (std::size_t byte = 0; byte < width; ++byte) noise[byte] += Bits{columns[start + byte]};
      }
      try_both_byte_orders({.width = width, .deltas = 1, .channels = static_cast<std::uint8_t>(*record / width)},
                           noise);
    }
    if (found_.size() > first) try_variants_of_the_best(first);
  }

  /// Among the plans from number `first` on, which take differences once.
  void try_variants_of_the_best(std::size_t first) {
    const auto best = [&] { return std::ranges::min(std::span(found_).subspan(first), {}, &PlaneEstimate::size).plan; };
    PlanesModel plan = best();
    plan.layout.deltas = 2;
    add(plan);
    plan = best();
    plan.layout.floating = true;
    if (plan.layout.width != 3) add(plan);

    // Channels may follow one another more closely than their own past, by steps that are large but always the same.
    plan = best();
    if (std::exchange(plan.layout.channels, 1) > 1) add(plan);
    if (plan.layout.width > 1) add({{.width = 1, .deltas = 1}, 0, order_});
  }

  void try_both_byte_orders(PlaneLayout layout, const PerColumn& noise) {
    PerColumn rises{};
    const std::span<Bits> rise = std::span(rises).first(layout.width);
    for (std::size_t i = 0; i < rise.size(); ++i) rise[i] = noise[i] - noise[(i + rise.size() - 1) % rise.size()];
    add({layout, static_cast<std::size_t>(std::ranges::max_element(rise) - rise.begin()), order_});
    if (layout.width == 1) return;
    layout.big_endian = true;
    add({layout, static_cast<std::size_t>(std::ranges::min_element(rise) - rise.begin()), order_});
  }

  void add(const PlanesModel& plan) { found_.push_back({plan, plane_bits(work_, sample_, plan)}); }

  const Workspace& work_;
  const Sample& sample_;
  std::size_t order_;
  ArenaVector<PlaneEstimate> found_;
};

}  // namespace

Bits plane_bits(const Workspace& work, const Sample& sample, const PlanesModel& plan) {
  return sum_of(bits_of_each_plane(work, sample, plan));
}

std::size_t find_head(const Workspace& work, Bytes block, const PlaneLayout& layout) {
  if (!layout.floating && layout.deltas == 0) return 0;  // Any head then gives the same planes, in another order.
  const Sample sample(block, work.arena, 72);
  PerColumn bits{};
  for (std::size_t head = 0; head < layout.width; ++head) bits[head] = plane_bits(work, sample, {layout, head});
  return static_cast<std::size_t>(std::min_element(bits.begin(), bits.begin() + layout.width) - bits.begin());
}

ArenaVector<PlaneEstimate> search_planes(const Workspace& work, const Statistics& statistics, std::size_t order) {
  return PlaneSearch(work, statistics, order).run();
}

}  // namespace huff::models
