// Prediction from the rows above. A pixel needs its left neighbour, so a row decodes serially; but a vector's worth of
// rows can go in step, each two pixels behind the one above it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

#include "kernels/portable/vectors.hpp"
#include "models/predict/loops/numbers.hpp"
#include "models/predict/parameters.hpp"

namespace huff::models::predict::portable {

using kernels::portable::Vectors;

template <class T, std::size_t kBytes, bool kIsMedian>
class Rows {
 public:
  [[gnu::always_inline]] explicit Rows(const RowPredictor& predictor)
      : row_(static_cast<std::ptrdiff_t>(predictor.row)), weights_(predictor.weights) {}

  /// One row after the first. Its last vector spills into the next row's residuals.
  [[gnu::always_inline]] void predict(const T* x, std::ptrdiff_t count, bool is_second, T* residuals) const {
    for (std::ptrdiff_t at = 0; at < count; at += kLanes) {
      const T* const above = x + at - row_;
      Neighbours around{V::load(above),     V::load(x + at - 1), V::load(above - 1),
                        V::load(above + 1), V::load(x + at - 2), V::load(is_second ? above : above - row_)};
      if (at == 0 || at + kLanes >= row_) around = within_picture(around, at, V::with_sign(V::lane_numbers()));
      V::store(residuals + at, V::load(x + at) - prediction(around));
    }
  }

  /// The kLanes rows from `first` on. Whatever would lie past `end` goes to the slack there.
  [[gnu::always_inline]] void restore(T* first, bool is_second, T* end) const {
    const Signed behind = -V::with_sign(V::lane_numbers() + V::lane_numbers());
    const Vector top_lane = V::from(behind == 0);
    const auto from_above = [&](Vector lanes, const T* for_top) __attribute__((always_inline)) {
      return V::template moved_up<1>(lanes) | (V::load(for_top) & top_lane);
    };
    const T* const above = first - row_;
    const T* const two_above = is_second ? above : above - row_;
    const std::ptrdiff_t left = end - first;

    Neighbours around{};
    around.above_right = V::load(above) & top_lane;
    for (std::ptrdiff_t at = 0; at < std::min(row_ + kLag, left); at += kSteps) {
      const auto place_of = [&](std::size_t lane) {
        return first + std::min(at + static_cast<std::ptrdiff_t>(lane) * (row_ - 2), left);
      };
      const bool is_at_edge = at < kLag + 2 || at + kSteps >= row_;
      typename V::Tile tile = V::load_tile(place_of);
      for (std::ptrdiff_t step = 0; step < kSteps; ++step) {
        const std::ptrdiff_t column = at + step;
        if constexpr (!kIsMedian) around.two_above = from_above(around.above_left, two_above + column);
        around.above_left = around.above;
        around.above = around.above_right;
        around.above_right = from_above(around.left, above + column + 1);
        Vector& value = tile.steps[step];
        // Lanes that are outside their rows write back what they have read.
        value += is_at_edge ? prediction(within_picture(around, column, behind)) & V::from(is_inside(column, behind))
                            : prediction(around);
        around.two_left = around.left;
        around.left = value;
      }
      V::store_tile(tile, place_of);
    }
  }

 private:
  using V = Vectors<T, kBytes>;
  using Vector = typename V::Vector;
  using Signed = typename V::Signed;
  static constexpr auto kLanes = static_cast<std::ptrdiff_t>(V::kLanes);
  static constexpr auto kSteps = static_cast<std::ptrdiff_t>(V::kSteps);
  static constexpr std::ptrdiff_t kLag = 2 * (kLanes - 1);

  struct Neighbours {
    Vector above, left, above_left, above_right, two_left, two_above;
  };

  /// In which lanes `column + offsets` is at least `limit`.
  [[gnu::always_inline]] static Signed reaches(std::ptrdiff_t limit, std::ptrdiff_t column, Signed offsets) {
    return offsets >= static_cast<std::make_signed_t<T>>(std::clamp<std::ptrdiff_t>(limit - column, -100, 100));
  }

  [[nodiscard, gnu::always_inline]] Signed is_inside(std::ptrdiff_t column, Signed offsets) const {
    return reaches(0, column, offsets) & ~reaches(row_, column, offsets);
  }

  /// The pixel above stands in for those that do not exist.
  [[nodiscard, gnu::always_inline]] Neighbours within_picture(Neighbours around, std::ptrdiff_t column,
                                                              Signed offsets) const {
    around.left = reaches(1, column, offsets) ? around.left : around.above;
    around.above_left = reaches(1, column, offsets) ? around.above_left : around.above;
    around.two_left = reaches(2, column, offsets) ? around.two_left : around.above;
    around.above_right = reaches(row_ - 1, column, offsets) ? around.above : around.above_right;
    return around;
  }

  /// Only differences between neighbours count, so it does no harm where the numbers wrap around.
  [[nodiscard, gnu::always_inline]] Vector prediction(const Neighbours& around) const {
    if constexpr (kIsMedian) {
      const Signed to_left = V::with_sign(around.left - around.above);
      const Signed slope = V::with_sign(around.left - around.above_left);
      const Signed zero{};
      const Signed least = to_left < zero ? to_left : zero;
      const Signed most = to_left > zero ? to_left : zero;
      const Signed raised = slope > least ? slope : least;
      return around.above + V::from(raised < most ? raised : most);
    } else if constexpr (sizeof(T) >= 4) {
      return around.above + V::halved(weighted_sum<V>(around, [](Vector all) { return all; }), kWeightBits);
    } else {
      // The even lanes and the odd ones, each in lanes of twice the width.
      using W = Vectors<std::conditional_t<sizeof(T) == 1, std::uint16_t, std::uint32_t>, kBytes>;
      constexpr int kHalf = kBitsOf<T>;
      const auto even = weighted_sum<W>(around, [](Vector all) { return W::halved(W::from(all) << kHalf, kHalf); });
      const auto odd = weighted_sum<W>(around, [](Vector all) { return W::halved(W::from(all), kHalf); });
      return around.above + V::from((even << (kHalf - kWeightBits) >> kHalf) | (odd >> kWeightBits << kHalf));
    }
  }

  template <class W, class Widen>
  [[nodiscard, gnu::always_inline]] auto weighted_sum(const Neighbours& around, Widen widen) const {
    using Lane = std::remove_cvref_t<decltype(typename W::Vector{}[0])>;
    const auto term = [&](Vector neighbour, std::size_t tap) __attribute__((always_inline)) {
      return widen(neighbour - around.above) * static_cast<Lane>(weights_[tap]);
    };
    return term(around.above_left, 1) + term(around.two_left, 3) + term(around.two_above, 4) +
           Lane{1 << (kWeightBits - 1)} + term(around.left, 0) + term(around.above_right, 2);
  }

  static constexpr int kWeightBits = RowPredictor::kWeightBits;

  std::ptrdiff_t row_;
  RowPredictor::Weights weights_;
};

template <class T, std::size_t kBytes>
[[gnu::always_inline]] inline void predict_rows(const RowPredictor& predictor, std::span<const T> numbers,
                                                T* residuals) {
  const std::size_t row = predictor.row;
  subtract(numbers.first(std::min(row, numbers.size())), false, residuals);
  for (std::size_t start = row; start < numbers.size(); start += row) {
    const auto count = static_cast<std::ptrdiff_t>(std::min(row, numbers.size() - start));
    if (predictor.is_median) {
      Rows<T, kBytes, true>(predictor).predict(&numbers[start], count, start == row, residuals + start);
    } else {
      Rows<T, kBytes, false>(predictor).predict(&numbers[start], count, start == row, residuals + start);
    }
  }
}

template <class T, std::size_t kBytes>
[[gnu::always_inline]] inline void restore_rows(const RowPredictor& predictor, std::span<T> column) {
  const std::size_t row = predictor.row;
  for (std::size_t start = row; start < column.size(); start += row * Vectors<T, kBytes>::kLanes) {
    if (predictor.is_median) {
      Rows<T, kBytes, true>(predictor).restore(&column[start], start == row, column.data() + column.size());
    } else {
      Rows<T, kBytes, false>(predictor).restore(&column[start], start == row, column.data() + column.size());
    }
  }
}

[[gnu::always_inline]] inline void add_differences(std::uint8_t here, const std::uint8_t* __restrict others,
                                                   std::uint8_t cap, std::span<std::uint16_t> sums) {
  std::uint16_t* __restrict const to = sums.data();
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const auto up = static_cast<std::uint8_t>(others[i] - here);
    to[i] = static_cast<std::uint16_t>(to[i] + std::min(std::min(up, static_cast<std::uint8_t>(-up)), cap));
  }
}

}  // namespace huff::models::predict::portable
