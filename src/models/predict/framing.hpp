// How a linear predictor cuts its column into frames. Short frames and high orders follow a signal more closely, but
// have more coefficients to store. Both are settled by filtering a few excerpts of the column.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>

#include "models/levels.hpp"
#include "models/predict/filters.hpp"
#include "models/predict/residuals.hpp"
#include "platform/scale.hpp"

namespace huff::models::predict {

constexpr std::size_t kExcerpt = 4096;  ///< In samples. No longer frame is tried.

/// About what so many excerpts take, with their filters.
template <class T>
Bits cost_of_excerpts(const Workspace& work, std::size_t order, std::size_t frame, std::span<const T> numbers,
                      std::size_t wanted) {
  constexpr Bits kCoefficient{4};
  const Arena::Scope scope(work.arena);
  const std::span<T> residuals = work.arena.take<T>(kExcerpt);
  ArenaVector<std::uint8_t> filters(work.arena);
  const std::size_t excerpts = std::min(wanted, numbers.size() / kExcerpt);
  Bits cost;
  for (std::size_t i = 0; i < excerpts; ++i) {
    const std::size_t start = (2 * i + 1) * (numbers.size() - kExcerpt) / (2 * excerpts);
    filters.clear();
    predict_linearly(work, {order, frame, kExcerpt}, numbers.subspan(start, kExcerpt), residuals.data(), filters);
    cost +=
        kCoefficient * std::ssize(filters) + rough_bits<T>(loops_of(work.kernel).of<T>(), residuals.subspan(kGroup));
  }
  return cost;
}

template <class T>
std::size_t best_frame(const Workspace& work, const Level::Prediction& effort, std::size_t order,
                       std::span<const T> numbers) {
  constexpr std::size_t kShortest = 256;
  constexpr Share kTimeCharge = per_mille(2);  // What a shorter frame must save, since it is slower.
  if (numbers.size() < kExcerpt) return kExcerpt / 4;
  std::size_t best = kExcerpt;
  Bits to_beat = Bits::unlimited();
  for (std::size_t frame = kExcerpt; frame >= kShortest; frame /= effort.frame_step) {
    const Bits cost = cost_of_excerpts(work, order, frame, numbers, effort.frame_trials);
    if (cost > to_beat) break;
    best = frame;
    to_beat = cost - cost * kTimeCharge;
  }
  return best;
}

/// A level's order, or the default level's if that is lower and clearly better. A long filter spreads each jump of a
/// signal over many residuals.
template <class T>
std::size_t best_order(const Workspace& work, std::size_t order, std::size_t frame, std::span<const T> numbers) {
  constexpr Share kClearly = percent(99);  // One excerpt is quick, but cannot show a smaller gain.
  const std::size_t usual = level_of(kDefaultLevel).prediction.order;
  const auto cost_with = [&](std::size_t one) { return cost_of_excerpts(work, one, frame, numbers, 1); };
  return order > usual && cost_with(usual) < cost_with(order) * kClearly ? usual : order;
}

/// Frames of about this length, in as many tracks as the widest kernel has lanes. Odd numbers keep the tracks in
/// different sets of the cache.
inline Framing framing_near(std::size_t order, std::size_t frame, std::size_t count, std::size_t width) {
  constexpr std::size_t kShortestTrack = scaled(4096, 256);  // Its start costs about 25 bytes.
  constexpr std::size_t kVectorBytes = 32;
  const std::size_t lanes = kVectorBytes / std::min<std::size_t>(width, 4);
  const std::size_t tracks = std::clamp<std::size_t>(count / kShortestTrack, 1, lanes);
  const std::size_t groups = (groups_in(count) + tracks - 1) / tracks;
  const std::size_t frames = groups * kGroup / frame | 1;
  const std::size_t length = ((groups + frames - 1) / frames | 1) * kGroup;
  return {order, std::clamp(length, Framing::kShortestFrame, Framing::kLongestFrame), frames};
}

}  // namespace huff::models::predict
