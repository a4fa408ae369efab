#include "models/columns/write/residuals.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>

#include "models/columns/write/entropy.hpp"

namespace huff::models::columns {
namespace {

/// The first integer. It stands before the column, so that the first difference is no outlier.
std::uint64_t start_of(const Numbers& numbers) {
  std::size_t i = 0;
  while (!numbers.has_integer(i)) ++i;
  return numbers.integers[i];
}

void repeat_integers_in_literals(const Numbers& numbers) {
  std::uint64_t last = start_of(numbers);
  for (std::size_t i = 0; i < numbers.size(); ++i)
    last = numbers.integers[i] = numbers.has_integer(i) ? numbers.integers[i] : last;
}

/// Of a value after the first.
std::uint64_t difference_at(const Numbers& numbers, const ResidualPlan& plan, std::size_t i) {
  if (plan.predictor == Predictor::previous) return numbers.integers[i] - numbers.integers[i - 1];
  return numbers.integers[i] - (plan.other != nullptr && i < plan.other->integers.size() ? plan.other->integers[i] : 0);
}

std::uint64_t magnitude_of(std::uint64_t integer) { return std::min(integer, 0 - integer); }

/// The greatest number that divides all that have been added. A division takes as long as the rest of a value's coding,
/// so it multiplies by the inverse modulo 2^64, which is exact for a multiple and gives too much for any other number.
class CommonFactor {
 public:
  void add(std::uint64_t integer) {
    const std::uint64_t magnitude = magnitude_of(integer);
    if (std::rotr(magnitude * inverse_, twos_) <= largest_quotient_) return;
    factor_ = std::gcd(factor_, magnitude);
    twos_ = std::countr_zero(factor_);
    largest_quotient_ = UINT64_MAX / factor_;
    const std::uint64_t odd = factor_ >> twos_;
    for (inverse_ = odd; odd * inverse_ != 1;) inverse_ *= 2 - odd * inverse_;  // Newton's method.
  }

  /// It is 0 as long as all have been.
  [[nodiscard]] std::uint64_t value() const { return factor_; }

  [[nodiscard]] std::uint64_t divide(std::uint64_t multiple) const {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(multiple) >> twos_) * inverse_;
  }

 private:
  std::uint64_t factor_ = 0;
  std::uint64_t inverse_ = 1;  ///< Of its odd part.
  std::uint64_t largest_quotient_ = 0;
  int twos_ = 0;
};

/// The differences at a few places, which settle the offset and show roughly how large the residuals are.
class FewDifferences {
 public:
  FewDifferences(const Numbers& numbers, const ResidualPlan& plan) {
    const std::size_t stride = std::max<std::size_t>(1, (numbers.size() - 1) / room_.size());
    for (std::size_t k = 0; k < room_.size(); ++k) {
      const std::size_t i = 1 + window_start(k, stride);
      if (i < numbers.size() && numbers.has_integer(i))
        room_[count_++] = static_cast<std::int64_t>(difference_at(numbers, plan, i));
    }
    std::ranges::nth_element(std::span(room_).first(count_), std::span(room_).subspan(count_ / 2).begin());
  }

  [[nodiscard]] std::uint64_t median() const { return static_cast<std::uint64_t>(room_[count_ / 2]); }

  [[nodiscard]] int rough_bits() const {
    int bits = 0;
    for (const std::int64_t one : std::span(room_).first(count_)) {
      bits += 64 - std::countl_zero(zigzag(static_cast<std::uint64_t>(one) - median()));
    }
    return bits;
  }

 private:
  std::array<std::int64_t, 31> room_{};
  std::size_t count_ = 0;
};

ResidualPlan estimate(const Numbers& numbers, ResidualPlan plan, const Windows& windows) {
  plan.offset = FewDifferences(numbers, plan).median();
  const auto for_each_residual = [&](auto visit) {
    for (const auto [first, end] : windows) {
      for (std::size_t i = first; i < end; ++i) {
        if (numbers.has_integer(i) && !visit(difference_at(numbers, plan, i) - plan.offset)) return;
      }
    }
  };
  CommonFactor factor;
  for_each_residual([&](std::uint64_t residual) { return factor.add(residual), factor.value() != 1; });
  kernels::Histogram classes{};
  for_each_residual([&](std::uint64_t residual) {
    ++classes[IntegerClass::of(zigzag(factor.divide(residual)))];
    return true;
  });
  Bits extra;
  for (std::size_t i = IntegerClass::kDirect; i < IntegerClass::kCount; ++i)
    extra += Bits{kIntegerClasses[i].extra_bits} * classes[i];
  plan.bits = windows.scaled(entropy_of(classes) + extra);
  return plan;
}

Bits bits_of_shapes(const Numbers& numbers, const Windows& windows) {
  Bits bits;
  for (const Numbers::Shape& shape : numbers.shapes) bits += Bits::of_bytes(2 + shape.text.size()) / 2;
  if (numbers.shapes.size() == 1) return bits;
  kernels::Histogram counts{};
  for (const auto [first, end] : windows) {
    for (std::size_t i = first; i < end; ++i) ++counts[numbers.shape_numbers[i] % counts.size()];
  }
  return bits + windows.scaled(entropy_of(counts));
}

/// The one of about the same length that the integers stay closest to.
const BaseColumn* nearest_base(const Numbers& numbers, std::span<const BaseColumn> earlier, std::size_t most,
                               int to_beat) {
  const BaseColumn* nearest = nullptr;
  for (std::size_t i = earlier.size(); i-- > 0 && most > 0;) {
    if (earlier[i].integers.size() + 1 - numbers.size() > 2) continue;
    --most;
    const int bits = FewDifferences(numbers, {Predictor::other_column, &earlier[i]}).rough_bits();
    if (bits >= to_beat) continue;
    to_beat = bits;
    nearest = &earlier[i];
  }
  return nearest;
}

}  // namespace

ResidualPlan plan_residuals(const Numbers& numbers, std::span<const BaseColumn> earlier, const Level::Columns& effort) {
  if (numbers.has_literals()) repeat_integers_in_literals(numbers);
  const Windows windows(numbers.size(), std::min(numbers.size() / 8, effort.sample / 4) + 96);
  ResidualPlan best = estimate(numbers, {}, windows);
  const auto consider = [&](const ResidualPlan& plan) {
    if (const ResidualPlan other = estimate(numbers, plan, windows); other.bits < best.bits) best = other;
  };
  consider({Predictor::previous});
  if (!earlier.empty()) {
    const int to_beat = FewDifferences(numbers, best).rough_bits();
    if (const BaseColumn* const base = nearest_base(numbers, earlier, effort.keys / 2, to_beat)) {
      consider({Predictor::other_column, base});
    }
  }
  best.bits += bits_of_shapes(numbers, windows);
  return best;
}

std::uint8_t& add_numbers(const Numbers& numbers, const ResidualPlan& plan, Payload& payload, Arena& arena) {
  const Arena::Scope scope(arena);
  // With literals in front, the start is also their integer, so it cannot be moved to suit the offset.
  const std::uint64_t start = start_of(numbers);
  std::span<std::uint64_t> residuals = arena.take<std::uint64_t>(numbers.size());
  const std::uint64_t* const integers = numbers.integers.data();
  const std::span<const std::uint64_t> predictions = plan.predictor == Predictor::previous
                                                         ? numbers.integers.first(numbers.size() - 1)
                                                     : plan.other != nullptr ? plan.other->integers
                                                                             : std::span<const std::uint64_t>{};
  const std::size_t lag = plan.predictor == Predictor::previous ? 1 : 0;
  const std::size_t predicted = std::min(predictions.size() + lag, numbers.size());
  residuals[0] = integers[0] - start - plan.offset;
  for (std::size_t i = lag; i < predicted; ++i) residuals[i] = integers[i] - predictions[i - lag] - plan.offset;
  for (std::size_t i = predicted; i < numbers.size(); ++i) residuals[i] = integers[i] - plan.offset;
  if (numbers.has_literals()) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      residuals[count] = residuals[i];
      count += numbers.has_integer(i);
    }
    residuals = residuals.first(count);
  }

  CommonFactor factor;
  for (std::size_t i = 0; i < residuals.size() && factor.value() != 1; ++i) factor.add(residuals[i]);
  if (factor.value() > 1) {
    for (std::uint64_t& residual : residuals) residual = factor.divide(residual);
  }
  for (std::uint64_t& residual : residuals) residual = zigzag(residual);

  std::uint8_t& predictor = payload.add_byte(static_cast<std::uint8_t>(plan.predictor));
  if (plan.other != nullptr) {
    payload.add_varint(plan.other->column);
    *plan.other->predictor |= kIsBase;
  }
  const bool needs_start = plan.predictor == Predictor::previous || !numbers.has_integer(0);
  payload.add_wide_number(needs_start ? zigzag(start) : 0);
  payload.add_wide_number(zigzag(plan.offset));
  payload.add_wide_number(factor.value());
  payload.add_byte(numbers.scale);
  payload.add_byte(numbers.point);
  payload.add_varint(numbers.shapes.size());
  for (const auto& [form, text] : numbers.shapes) payload.share_copy(static_cast<std::uint8_t>(form), text);
  if (numbers.shapes.size() > 1) payload.add_indices(numbers.shape_numbers);
  payload.add_integers(residuals);
  return predictor;
}

}  // namespace huff::models::columns
