#include "models/predict/filters.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>

#include "models/predict/columns.hpp"

namespace huff::models::predict {
namespace {

/// The coefficients of a frame, and then its drop if the field is wide enough to have one.
using Codes = std::array<std::int8_t, Filter::kMaxOrder + 1>;

constexpr std::size_t codes_per_frame(const Framing& framing, std::size_t width) {
  return framing.order + (width > 2 ? 1 : 0);
}

/// In units of 2^-14. The steps get finer toward 1 and -1, where the spectrum depends on them most.
constexpr std::int64_t reflection_of(int code) { return code * (256 - (code < 0 ? -code : code)); }
constexpr double kReflectionOne = 1 << 14;

/// Levinson's step up. A coefficient is at most a binomial one, below 2^30, so the products fit.
Filter filter_of(const Codes& codes, std::size_t order, std::uint32_t drop, std::size_t width) {
  constexpr int kFinerBits = 4;
  std::array<std::int64_t, Filter::kMaxOrder> a{};
  for (std::size_t m = 0; m < order; ++m) {
    const std::int64_t k = reflection_of(codes[m]);
    for (std::size_t i = 0; 2 * i < m; ++i) {
      const std::int64_t low = a[i];
      const std::int64_t high = a[m - 1 - i];
      a[i] = low - ((k * high + (1 << 13)) >> 14);
      a[m - 1 - i] = high - ((k * low + (1 << 13)) >> 14);
    }
    a[m] = k << kFinerBits;
  }
  Filter filter{{}, drop, 0};
  if (width == 2) {
    std::int64_t largest = 0;
    for (std::size_t i = 0; i < order; ++i) largest = std::max(largest, std::abs(a[i]));
    const int bits = 64 - std::countl_zero(static_cast<std::uint64_t>(largest / INT16_MAX >> kFinerBits));
    filter.zeros = static_cast<std::uint32_t>(std::min(bits, Filter::kBits - 1));
  }
  // Each makes up for the rounding of the one before, so the errors cancel at low frequencies, where signals are
  // loudest.
  const std::uint32_t shift = kFinerBits + filter.zeros;
  std::int64_t rest = std::int64_t{1} << (shift - 1);
  for (std::size_t i = 0; i < order; ++i) {
    const std::int64_t rounded = (rest + a[i]) >> shift;
    rest += a[i] - (rounded << shift);
    filter.coefficients[i] = static_cast<std::uint32_t>(width == 2 ? static_cast<std::int16_t>(rounded) : rounded)
                             << filter.zeros;
  }
  return filter;
}

/// The code for a reflection coefficient. The last frame's stays unless a change saves more than it costs.
std::int8_t code_for(double k, int last, std::size_t samples) {
  constexpr double kBitsOfChange = 2;  // About what a changed code takes more than an unchanged one.
  constexpr double kHalfLog2e = 0.72;
  const double error = k - static_cast<double>(reflection_of(last)) / kReflectionOne;
  if (kHalfLog2e * static_cast<double>(samples) * error * error < kBitsOfChange * (1 - k * k))
    return static_cast<std::int8_t>(last);
  const double size = 128 - 128 * std::sqrt(1 - std::abs(k));
  // Coarser codes are cheaper to store. They are used where they harm least: away from 1, and in short frames.
  const int step = size > 100 ? 1 : samples < 700 ? 4 : 2;
  const int code = std::min(127, (static_cast<int>(2 * size / step) + 1) / 2 * step);
  return static_cast<std::int8_t>(k < 0 ? -code : code);
}

/// Each stage of the lattice is fitted to what the rounded stages before it leave, and so makes up for their rounding.
/// It follows the correlations of the forward error with itself, and with the backward one.
void fit(const Autocorrelation& sums, std::size_t order, std::size_t samples, Codes& codes) {
  Autocorrelation own = sums;
  Autocorrelation ahead{};   // At lags 0, 1, 2...
  Autocorrelation behind{};  // At lags 0, -1, -2...
  for (std::size_t lag = 0; lag < order; ++lag) {
    ahead[lag] = sums[lag + 1];
    behind[lag] = sums[lag == 0 ? 1 : lag - 1];
  }
  if (!(own[0] > 0)) return;  // Any filter predicts silence.
  for (std::size_t m = 0; m < order; ++m) {
    codes[m] = code_for(std::abs(ahead[0]) < own[0] ? ahead[0] / own[0] : 0, codes[m], samples);
    const double k = static_cast<double>(reflection_of(codes[m])) / kReflectionOne;
    double last_own = 0;
    double last_ahead = 0;
    double last_behind = 0;
    for (std::size_t lag = 0; lag + m + 1 < order; ++lag) {
      const double next_own = (1 + k * k) * own[lag] - k * (ahead[lag] + behind[lag]);
      const double next_ahead = ahead[lag + 1] - 2 * k * own[lag + 1] + k * k * behind[lag + 1];
      const double next_behind = lag == 0 ? next_ahead : last_behind - 2 * k * last_own + k * k * last_ahead;
      last_own = std::exchange(own[lag], next_own);
      last_ahead = std::exchange(ahead[lag], next_ahead);
      last_behind = std::exchange(behind[lag], next_behind);
    }
  }
}

/// Flat in the middle, and falling smoothly to zero at both ends.
void fill_window(std::span<float> window) {
  constexpr float kSlopes = 4;  // Each slope takes a quarter. Longer ones leak less, and see less of the frame's ends.
  const std::size_t size = window.size();
  std::ranges::fill(window, 1.0F);
  const float step = kSlopes / static_cast<float>(size);
  for (std::size_t i = 0; (static_cast<float>(i) + 0.5F) * step < 1; ++i) {
    const float x = (static_cast<float>(i) + 0.5F) * step;
    window[i] = window[size - 1 - i] = x * x * (3 - 2 * x);
  }
}

/// So many low bits must go for the steps of a frame, and some overshoot, to fit in a filter's sum.
template <class T>
std::uint32_t drop_for(std::span<const T> frame) {
  if constexpr (sizeof(T) < 4) return 0;
  T steps = 0;
  for (std::size_t i = 1; i < frame.size(); ++i) steps |= zigzag(static_cast<T>(frame[i] - frame[i - 1]));
  return static_cast<std::uint32_t>(std::max(0, 1 + Filter::kBits - std::countl_zero(steps)));
}

std::span<std::uint32_t> low_halves_of(std::span<const std::uint64_t> numbers, Arena& arena) {
  const std::span<std::uint32_t> narrow = arena.take<std::uint32_t>(in_whole_groups(numbers).size());
  for (std::size_t i = 0; i < numbers.size(); ++i) narrow[i] = static_cast<std::uint32_t>(numbers[i]);
  std::ranges::fill(narrow.subspan(numbers.size()), 0U);
  return narrow.first(numbers.size());
}

void widen(std::span<const std::uint32_t> narrow, std::uint64_t* to) {
  for (std::size_t i = 0; i < narrow.size(); ++i) to[i] = static_cast<std::uint64_t>(as_signed(narrow[i]));
}

std::size_t frames_in(const Framing& framing, std::size_t count) { return (count + framing.frame - 1) / framing.frame; }

}  // namespace

std::size_t filter_bytes(const Framing& framing, std::size_t width, std::size_t count) {
  return frames_in(framing, count) * codes_per_frame(framing, width);
}

template <class T>
void predict_linearly(const Workspace& work, const Framing& framing, std::span<const T> numbers, T* residuals,
                      ArenaVector<std::uint8_t>& stored) {
  assert(framing.order % Filter::kOrderStep == 0 && framing.order <= Filter::kMaxOrder);
  assert(framing.frame > 0 && framing.frame <= Framing::kLongestFrame && framing.track > 0);
  const Arena::Scope scope(work.arena);
  if constexpr (sizeof(T) == 8) {
    const std::span<std::uint32_t> narrow = work.arena.take<std::uint32_t>(numbers.size());
    predict_linearly<std::uint32_t>(work, framing, low_halves_of(numbers, work.arena), narrow.data(), stored);
    widen(narrow, residuals);
  } else {
    const ColumnLoops<T>& loops = loops_of(work.kernel).of<T>();
    const std::span<float> window = work.arena.take<float>(framing.frame);
    Codes codes{};
    for (std::size_t i = 0, start = 0; start < numbers.size(); ++i, start += framing.frame) {
      const std::span<const T> frame = numbers.subspan(start, std::min(framing.frame, numbers.size() - start));
      if (i == 0 || frame.size() < framing.frame) fill_window(window.first(frame.size()));
      Autocorrelation sums;
      loops.autocorrelate(frame, window.data(), framing.order, sums);
      const Codes last = codes;
      fit(sums, framing.order, frame.size(), codes);
      const std::uint32_t drop = drop_for(frame);
      codes[framing.order] = static_cast<std::int8_t>(drop);
      for (std::size_t k = 0; k < codes_per_frame(framing, sizeof(T)); ++k) {
        stored.push_back(static_cast<std::uint8_t>(codes[k] - last[k]));
      }
      loops.predict_frame(filter_of(codes, framing.order, drop, sizeof(T)), framing.order, frame,
                          i % framing.track * framing.frame, residuals + start);
    }
  }
}

template <class T>
void restore_linearly(const Workspace& work, const Framing& framing, Bytes stored, std::span<T> column) {
  assert(stored.size() == filter_bytes(framing, sizeof(T), column.size()));
  const Arena::Scope scope(work.arena);
  if constexpr (sizeof(T) == 8) {
    const std::span<std::uint32_t> narrow = low_halves_of(column, work.arena);
    restore_linearly(work, framing, stored, narrow);
    widen(narrow, column.data());
  } else {
    const std::span<Filter> filters = work.arena.take<Filter>(frames_in(framing, column.size()));
    const std::size_t size = codes_per_frame(framing, sizeof(T));
    Codes codes{};
    for (Filter& filter : filters) {
      for (std::size_t k = 0; k < size; ++k) codes[k] = static_cast<std::int8_t>(codes[k] + stored[k]);
      const auto drop = static_cast<std::uint8_t>(codes[framing.order]);
      require(drop < 32, "a filter drops all its bits");
      filter = filter_of(codes, framing.order, drop, sizeof(T));
      stored = stored.subspan(size);
    }
    loops_of(work.kernel).of<T>().restore_tracks(framing, filters, column);
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define HUFF_FILTERS_FOR(T)                                                                \
  template void predict_linearly(const Workspace&, const Framing&, std::span<const T>, T*, \
                                 ArenaVector<std::uint8_t>&);                              \
  template void restore_linearly(const Workspace&, const Framing&, Bytes, std::span<T>)
HUFF_FILTERS_FOR(std::uint8_t);
HUFF_FILTERS_FOR(std::uint16_t);
HUFF_FILTERS_FOR(std::uint32_t);
HUFF_FILTERS_FOR(std::uint64_t);
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace huff::models::predict
