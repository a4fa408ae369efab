// Linear prediction, in lanes of 32 bits. The sum may overflow on its way: it is taken relative to the last sample, so
// only the step from there must fit.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/vectors.hpp"
#include "models/predict/parameters.hpp"

namespace huff::models::predict::portable {

using kernels::portable::Vectors;

constexpr std::uint32_t kFilterOne = 1U << Filter::kBits;

/// Floats are too coarse for the sums of a smooth signal, but not for those of its differences, from which the others
/// follow. Every kernel adds in the same eight lanes, and so gets the same bits.
template <class T>
[[gnu::always_inline]] inline void autocorrelate(std::span<const T> frame, const float* window, std::size_t order,
                                                 Autocorrelation& sums) {
  using V = Vectors<float, 32>;
  const auto total = [](V::Vector lanes) __attribute__((always_inline)) {
    double sum = 0;
    for (std::size_t lane = 0; lane < V::kLanes; ++lane) sum += lanes[lane];
    return sum;
  };
  constexpr std::size_t kLead = Filter::kMaxOrder;
  alignas(32) std::array<float, kLead + Framing::kLongestFrame + 2 * V::kLanes> room;
  float* const x = &room[kLead];
  const std::size_t count = frame.size() + 1;
  std::fill_n(room.begin(), kLead, 0.0F);
  for (std::size_t i = 0; i < frame.size(); ++i) x[i] = static_cast<float>(as_signed(frame[i])) * window[i];
  std::fill_n(x + frame.size(), 2 * V::kLanes, 0.0F);

  V::Vector energy{};
  for (std::size_t i = (count - 1) / V::kLanes * V::kLanes; i < count; i -= V::kLanes) {
    const V::Vector here = V::load(x + i);
    energy += here * here;
    V::store(x + i, here - V::load(x + i - 1));
  }
  sums[0] = total(energy);
  for (std::size_t first = 0; first < order; first += Filter::kOrderStep) {
    V::Vector a{};
    V::Vector b{};
    V::Vector c{};
    V::Vector d{};
    for (std::size_t i = 0; i < count; i += V::kLanes) {
      const V::Vector here = V::load(x + i);
      a += here * V::load(x + i - first);
      b += here * V::load(x + i - first - 1);
      c += here * V::load(x + i - first - 2);
      d += here * V::load(x + i - first - 3);
    }
    std::size_t lag = first;
    for (const double of_steps : {total(a), total(b), total(c), total(d)}) {
      sums[lag + 1] = lag == 0 ? sums[0] - of_steps / 2 : 2 * sums[lag] - sums[lag - 1] - of_steps;
      ++lag;
    }
  }
}

template <class T>
[[gnu::always_inline]] inline void predict_frame(const Filter& filter, std::size_t order, std::span<const T> frame,
                                                 std::size_t known, T* __restrict residuals) {
  constexpr std::size_t kBatch = 1024;
  const std::uint32_t drop = sizeof(T) == 4 ? filter.drop : 0;
  for (std::size_t done = 0; done < frame.size(); done += kBatch) {
    const std::size_t count = std::min(kBatch, frame.size() - done);
    const std::size_t lead = std::min(order, known + done);
    const T* __restrict const x = frame.data() + done;
    alignas(32) std::array<std::uint32_t, Filter::kMaxOrder + kBatch> room;
    std::uint32_t* const seen = &room[Filter::kMaxOrder];
    std::fill_n(room.begin(), Filter::kMaxOrder, 0);
    for (std::size_t i = 0; i < lead + count; ++i) {
      (seen - lead)[i] = static_cast<std::uint32_t>(as_signed((x - lead)[i]) >> drop);
    }

    alignas(32) std::array<std::uint32_t, kBatch> sums;
    for (std::size_t tap = 0; tap < order; tap += Filter::kOrderStep) {
      const std::uint32_t* const c = &filter.coefficients[tap];
      const std::array<std::uint32_t, 4> four{c[0] - (tap == 0 ? kFilterOne : 0), c[1], c[2], c[3]};
      const std::uint32_t* const past = seen - tap - 4;
      const auto term = [&](std::size_t i) {
        return four[0] * past[i + 3] + four[1] * past[i + 2] + four[2] * past[i + 1] + four[3] * past[i];
      };
      for (std::size_t i = 0; tap == 0 && i < count; ++i) sums[i] = kFilterOne / 2 + term(i);
      for (std::size_t i = 0; tap > 0 && i < count; ++i) sums[i] += term(i);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint32_t prediction = (seen - 1)[i] + static_cast<std::uint32_t>(as_signed(sums[i]) >> Filter::kBits);
      residuals[done + i] = static_cast<T>(x[i] - (prediction << drop));
    }
  }
}

/// A vector's worth of tracks. Narrow samples are taken apart into several vectors of 32-bit lanes.
template <class T, std::size_t kBytes>
class Tracks {
 public:
  [[gnu::always_inline]] explicit Tracks(std::size_t order) : order_(order) {}

  [[gnu::always_inline]] void set_filter(std::size_t lane, const Filter& filter) {
    LaneGroup& lanes = groups_[lane % kLaneGroups];
    for (std::size_t tap = 0; tap < order_; ++tap)
      lanes.coefficients[tap][lane / kLaneGroups] = filter.coefficients[tap];
    lanes.coefficients[0][lane / kLaneGroups] -= kFilterOne;
    lanes.drop[lane / kLaneGroups] = filter.drop;
  }

  /// Call this after the filters have changed.
  [[gnu::always_inline]] void start_frame() {
    if constexpr (kDrops) {
      for (std::size_t i = 0; i < kGroup; ++i) groups_[0].seen[next_ - kGroup + i] = dropped(latest_[i], groups_[0]);
    }
  }

  /// The next kGroup samples of each track.
  template <class PlaceOf>
  [[gnu::always_inline]] void restore(PlaceOf place_of) {
    if (next_ == kHistory) {
      for (LaneGroup& lanes : groups_) std::copy_n(&lanes.seen[kHistory - kGroup], kGroup, &lanes.seen[0]);
      next_ = kGroup;
    }
    for (std::size_t at = 0; at < kGroup; at += V::kSteps) {
      const auto in_tile = [&](std::size_t lane) { return place_of(lane) + at; };
      typename V::Tile tile = V::load_tile(in_tile);
      for (std::size_t step = 0; step < V::kSteps; ++step, ++next_) {
        const Wide residuals = W::from(tile.steps[step]);
        Wide samples{};
#pragma GCC unroll 4
        for (std::size_t k = 0; k < kLaneGroups; ++k) {
          const int place = static_cast<int>(k) * kBitsOf<T>;
          samples |= restore_one(groups_[k], residuals >> place) >> (kSpare - place);
        }
        if constexpr (kDrops) latest_[at + step] = samples;
        tile.steps[step] = V::from(samples);
      }
      V::store_tile(tile, in_tile);
    }
  }

 private:
  using V = Vectors<T, kBytes>;
  using W = Vectors<std::uint32_t, kBytes>;
  using Wide = typename W::Vector;
  static constexpr std::size_t kLaneGroups = 32 / kBitsOf<T>;
  static constexpr int kSpare = 32 - kBitsOf<T>;
  static constexpr bool kDrops = kLaneGroups == 1;
  static constexpr std::size_t kHistory = 5 * kGroup;
  static_assert(Filter::kMaxOrder <= kGroup);

  // NOLINTBEGIN(modernize-avoid-c-arrays): a template argument would lose the vector's size.
  struct LaneGroup {
    Wide coefficients[Filter::kMaxOrder];
    Wide seen[kHistory];
    Wide drop;
  };
  Wide latest_[kGroup]{};  ///< The samples before they lost their low bits.
  // NOLINTEND(modernize-avoid-c-arrays)

  [[gnu::always_inline]] static Wide dropped(Wide samples, const LaneGroup& lanes) {
    return W::halved(samples, W::with_sign(lanes.drop));
  }

  /// Returns the samples at the top of their lanes.
  [[gnu::always_inline]] Wide restore_one(LaneGroup& lanes, Wide residuals) {
    Wide* const next = &lanes.seen[next_];
    const Wide* const c = &lanes.coefficients[0];
    Wide sum = c[3] * next[-4] + kFilterOne / 2;
    for (std::size_t tap = Filter::kOrderStep; tap < order_; tap += Filter::kOrderStep) {
      const Wide* const past = next - tap;
      sum += c[tap] * past[-1] + c[tap + 1] * past[-2] + c[tap + 2] * past[-3] + c[tap + 3] * past[-4];
    }
    sum = sum + c[2] * next[-3] + c[1] * next[-2] + c[0] * next[-1];
    const Wide prediction = next[-1] + W::halved(sum, Filter::kBits);
    const Wide samples = kDrops ? residuals + (prediction << lanes.drop) : (residuals + prediction) << kSpare;
    *next = kDrops ? dropped(samples, lanes) : W::halved(samples, kSpare);
    return samples;
  }

  std::array<LaneGroup, kLaneGroups> groups_{};
  std::size_t order_;
  std::size_t next_ = kGroup;
};

template <class T, std::size_t kBytes, class Lanes = Tracks<T, kBytes>>
[[gnu::always_inline]] inline void restore_tracks(const Framing& framing, std::span<const Filter> filters,
                                                  std::span<T> column) {
  constexpr std::size_t kLanes = Vectors<T, kBytes>::kLanes;
  const std::size_t end = groups_in(column.size()) * kGroup;
  const std::size_t per_track = std::min(framing.track, filters.size());
  alignas(32) std::array<T, kGroup> idle{};  // For lanes that have run out of samples.
  for (std::size_t first = 0; first < filters.size(); first += kLanes * per_track) {
    Lanes tracks(framing.order);
    for (std::size_t frame = first; frame < std::min(first + per_track, filters.size()); ++frame) {
      for (std::size_t lane = 0; lane < kLanes && frame + lane * per_track < filters.size(); ++lane) {
        tracks.set_filter(lane, filters[frame + lane * per_track]);
      }
      tracks.start_frame();
      for (std::size_t at = frame * framing.frame; at < std::min(end, (frame + 1) * framing.frame); at += kGroup) {
        std::array<T*, kLanes> places;
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          const std::size_t start = at + lane * per_track * framing.frame;
          places[lane] = start < end ? column.data() + start : idle.data();
        }
        tracks.restore([&](std::size_t lane) { return places[lane]; });
      }
    }
  }
}

}  // namespace huff::models::predict::portable
