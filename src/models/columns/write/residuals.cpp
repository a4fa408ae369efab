#include "models/columns/write/residuals.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

#include "models/columns/write/entropy.hpp"
#include "models/columns/write/integer_width.hpp"

namespace huff::models::columns {
namespace {

/// The first integers of a column, or its second ones.
struct Integers {
  const Numbers& numbers;
  std::span<std::uint64_t> all;

  [[nodiscard]] std::size_t size() const { return all.size(); }
  [[nodiscard]] bool has(std::size_t i) const { return numbers.has_integer(i); }

  /// The first integer. It stands before the column, so that the first difference is no outlier.
  [[nodiscard]] std::uint64_t start() const {
    std::size_t i = 0;
    while (!has(i)) ++i;
    return all[i];
  }

  void repeat_in_literals() const {
    std::uint64_t last = start();
    for (std::size_t i = 0; i < size(); ++i) last = all[i] = has(i) ? all[i] : last;
  }

  /// Of a value after the first.
  [[nodiscard]] std::uint64_t difference_at(const ResidualPlan& plan, std::size_t i) const {
    if (plan.predictor == Predictor::previous) return all[i] - all[i - 1];
    return all[i] - (i < plan.predictions.size() ? plan.predictions[i] : 0);
  }
};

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

/// How many bits these differences have beside their median, which is quick to see and says roughly what they cost.
int rough_bits_of(std::span<const std::int64_t> differences, std::uint64_t median) {
  int bits = 0;
  for (const std::int64_t one : differences)
    bits += 64 - std::countl_zero(zigzag(static_cast<std::uint64_t>(one) - median));
  return bits;
}

/// The differences at a few places, which settle the offset and show roughly how large the residuals are.
class FewDifferences {
 public:
  static constexpr std::size_t kCount = 27;

  FewDifferences(const Integers& integers, const ResidualPlan& plan) {
    const std::size_t stride = std::max<std::size_t>(1, (integers.size() - 1) / kCount);
    for (std::size_t k = 0; k < kCount; ++k) {
      const std::size_t i = 1 + window_start(k, stride);
      if (i < integers.size() && integers.has(i))
        room_[count_++] = static_cast<std::int64_t>(integers.difference_at(plan, i));
    }
    // The median of the medians of thirds is near enough, and has no branch to mispredict.
    std::array<std::int64_t, kCount> left = room_;
    for (std::size_t count = count_; count > 2; count /= 3) {
      for (std::size_t i = 0, third = count / 3; i < third; ++i) {
        const auto [low, high] = std::minmax(left[i], left[i + third]);
        left[i] = std::clamp(left[i + 2 * third], low, high);
      }
    }
    median_ = static_cast<std::uint64_t>(left[0]);
  }

  [[nodiscard]] std::uint64_t median() const { return median_; }
  [[nodiscard]] int rough_bits() const { return rough_bits_of(std::span(room_).first(count_), median_); }

  /// Whether they end in far more zero bits than they all share, once `offset` is taken off.
  [[nodiscard]] bool suit_shifts(std::uint64_t offset) const {
    int zeros = 0;
    int count = 0;
    std::uint64_t all_bits = 0;
    for (const std::int64_t one : std::span(room_).first(count_)) {
      const std::uint64_t residual = static_cast<std::uint64_t>(one) - offset;
      zeros += residual != 0 ? std::countr_zero(residual) : 0;
      count += residual != 0;
      all_bits |= residual;
    }
    return count > 3 && zeros > count * (std::countr_zero(all_bits) + 3);
  }

 private:
  std::array<std::int64_t, kCount> room_{};
  std::size_t count_ = 0;
  std::uint64_t median_ = 0;
};

/// With shifts, a residual is 0, or twice this and one, shifted.
std::uint64_t odd_half_of(std::uint64_t residual) {
  return static_cast<std::uint64_t>(static_cast<std::int64_t>(residual) >> std::countr_zero(residual) % 64 >> 1);
}

Bits bits_of_integers(const kernels::Histogram& classes) {
  Bits bits = entropy_of(classes);
  for (std::size_t i = IntegerClass::kDirect; i < IntegerClass::kCount; ++i)
    bits += Bits{kIntegerClasses[i].extra_bits} * classes[i];
  return bits;
}

ResidualPlan estimate_with_offset(const Integers& integers, ResidualPlan plan, const Windows& windows) {
  const auto for_each_residual = [&](auto visit) {
    for (const auto [first, end] : windows) {
      for (std::size_t i = first; i < end; ++i) {
        if (integers.has(i) && !visit(integers.difference_at(plan, i) - plan.offset)) return;
      }
    }
  };
  CommonFactor factor;
  for_each_residual([&](std::uint64_t residual) { return factor.add(residual), factor.value() != 1; });
  kernels::Histogram classes{};
  plan.bits = {};
  if (plan.has_shifts) {
    kernels::Histogram shifts{};
    for_each_residual([&](std::uint64_t residual) {
      ++shifts[static_cast<std::size_t>(std::countr_zero(residual))];
      classes[class_of(zigzag(odd_half_of(factor.divide(residual))))] += residual != 0;
      return true;
    });
    plan.bits = entropy_of(shifts);
  } else {
    for_each_residual(
        [&](std::uint64_t residual) { return ++classes[class_of(zigzag(factor.divide(residual)))], true; });
  }
  plan.bits = windows.scaled(plan.bits + bits_of_integers(classes));
  return plan;
}

ResidualPlan estimate(const Integers& integers, ResidualPlan plan, const FewDifferences& few, const Windows& windows) {
  plan.offset = few.median();
  const ResidualPlan plain = estimate_with_offset(integers, plan, windows);
  // Round sizes stay round only under a small offset, such as the 1 between the end of a range and the next start.
  plan.offset = static_cast<std::uint64_t>(static_cast<std::int64_t>(few.median() << 60) >> 60);
  plan.has_shifts = true;
  if (!few.suit_shifts(plan.offset)) return plain;
  const ResidualPlan shifted = estimate_with_offset(integers, plan, windows);
  return shifted.bits < plain.bits * percent(90) ? shifted : plain;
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

class ResidualSearch {
 public:
  ResidualSearch(const Integers& integers, const Windows& windows) : integers_(integers), windows_(windows) {
    if (integers.numbers.has_literals()) integers.repeat_in_literals();
    best_.bits = Bits::unlimited();
    const ResidualPlan previous{Predictor::previous};
    const FewDifferences alone(integers, {});
    const FewDifferences after_previous(integers, previous);
    // A plan that is roughly two bits a value ahead spares the other its estimate.
    const int lead = alone.rough_bits() - after_previous.rough_bits();
    constexpr int kClearLead = 2 * FewDifferences::kCount;
    if (lead < kClearLead) consider({}, alone);
    consider(previous, after_previous);
  }

  [[nodiscard]] const ResidualPlan& best() const { return best_; }

  /// Takes the one of about the same length that the integers stay closest to, in the same row or in the next.
  void try_bases(std::span<const BaseColumn> earlier, std::size_t most) {
    std::optional<ResidualPlan> nearest;
    int to_beat = rough_bits_;
    const auto screen = [&](const ResidualPlan& plan) {
      const int bits = FewDifferences(integers_, plan).rough_bits();
      if (bits < to_beat) nearest = plan;
      to_beat = std::min(to_beat, bits);
    };
    for (std::size_t i = earlier.size(); i-- > 0 && most > 0 && to_beat > 0;) {
      const auto& [column, others, flags] = earlier[i];
      if (others.size() + 1 - integers_.size() > 2) continue;
      --most;
      screen({Predictor::other_column, column, others, flags});
      if (i + 1 == earlier.size()) screen({Predictor::next_of_other_column, column, others.subspan(1), flags});
    }
    if (nearest) consider(*nearest, FewDifferences(integers_, *nearest));
  }

  /// Where the rows of several series take turns, a dictionary names the series.
  void try_keys(std::span<const KeyColumn> earlier, std::size_t most, Arena& arena) {
    const KeyColumn* nearest = nullptr;
    int to_beat = rough_bits_ - static_cast<int>(FewDifferences::kCount);
    for (std::size_t i = 0; i < earlier.size() && most > 0 && to_beat > 0; ++i) {
      if (earlier[i].numbers.size() != integers_.size() || 8 * earlier[i].entries > integers_.size()) continue;
      --most;
      const int bits = rough_bits_by(earlier[i], arena);
      if (bits < to_beat) nearest = &earlier[i];
      to_beat = std::min(to_beat, bits);
    }
    if (nearest == nullptr) return;

    const auto predictions = arena.take<std::uint64_t>(integers_.size());
    const auto last_with_key = arena.take<std::uint64_t>(nearest->entries);
    std::ranges::fill(last_with_key, integers_.start());
    for (std::size_t i = 0; i < predictions.size(); ++i) {
      std::uint64_t& last = last_with_key[nearest->numbers[i]];
      predictions[i] = std::exchange(last, integers_.has(i) ? integers_.all[i] : last);
    }
    const ResidualPlan plan{Predictor::previous_with_key, nearest->column, predictions};
    consider(plan, FewDifferences(integers_, plan));
  }

  void try_places(Places& places, Arena& arena) {
    kernels::Histogram classes{};
    for (const auto [first, end] : windows_) {
      for (std::size_t i = first; i < end; ++i) ++classes[class_of(places.move_at(i))];
    }
    const ResidualPlan plan{Predictor::places, 0, places.predict(integers_.all, arena), nullptr, &places};
    consider(plan, FewDifferences(integers_, plan), windows_.scaled(bits_of_integers(classes)));
  }

 private:
  void consider(const ResidualPlan& plan, const FewDifferences& few, Bits more = {}) {
    ResidualPlan other = estimate(integers_, plan, few, windows_);
    other.bits += more;
    if (other.bits >= best_.bits) return;
    best_ = other;
    rough_bits_ = few.rough_bits();
  }

  /// From the first keys that recur in the second half of the column.
  [[nodiscard]] int rough_bits_by(const KeyColumn& key, Arena& arena) const {
    constexpr std::size_t kWanted = 2 * FewDifferences::kCount;
    const Arena::Scope scope(arena);
    const auto last_place = arena.take<std::uint32_t>(key.entries);
    std::ranges::fill(last_place, 0);
    std::array<std::int64_t, kWanted> differences;
    std::size_t count = 0;
    for (std::size_t i = integers_.size() / 2; i < integers_.size() && count < kWanted; ++i) {
      if (!integers_.has(i)) continue;
      const std::size_t last = std::exchange(last_place[key.numbers[i]], static_cast<std::uint32_t>(i));
      if (last != 0 && last + 1 != i)
        differences[count++] = static_cast<std::int64_t>(integers_.all[i] - integers_.all[last]);
      if (i > integers_.size() / 2 + 4 * key.entries + 8 * kWanted) break;
    }
    return count < kWanted ? INT_MAX : rough_bits_of(differences, 0) / 2;
  }

  const Integers& integers_;
  const Windows& windows_;
  ResidualPlan best_;
  int rough_bits_ = 0;
};

/// They lie in the caller's scope of the arena, and only those of the values that have an integer.
std::span<std::uint64_t> residuals_of(const Integers& integers, const ResidualPlan& plan, Arena& arena) {
  const std::span<std::uint64_t> residuals = arena.take<std::uint64_t>(integers.size());
  const std::uint64_t* const all = integers.all.data();
  const std::size_t lag = plan.predictor == Predictor::previous ? 1 : 0;
  const std::span<const std::uint64_t> predictions =
      lag == 1 ? integers.all.first(integers.size() - 1) : plan.predictions;
  const std::size_t predicted = std::min(predictions.size() + lag, integers.size());
  const std::uint64_t offset = plan.offset;
  // With literals in front, the start is also their integer, so it cannot be moved to suit the offset.
  residuals[0] = all[0] - integers.start() - offset;
  for (std::size_t i = lag; i < predicted; ++i) residuals[i] = all[i] - predictions[i - lag] - offset;
  for (std::size_t i = predicted; i < residuals.size(); ++i) residuals[i] = all[i] - offset;
  if (!integers.numbers.has_literals()) return residuals;
  std::size_t count = 0;
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    residuals[count] = residuals[i];
    count += integers.has(i);
  }
  return residuals.first(count);
}

/// Adds the flags, the prediction, whatever `add_shapes` does, and the residuals. Returns the byte of the flags.
template <class AddShapes>
std::uint8_t& add_integers(const Integers& integers, const ResidualPlan& plan, Payload& payload, Arena& arena,
                           AddShapes add_shapes) {
  const Arena::Scope scope(arena);
  std::span<std::uint64_t> residuals = residuals_of(integers, plan, arena);
  CommonFactor factor;
  for (std::size_t i = 0; i < residuals.size() && factor.value() != 1; ++i) factor.add(residuals[i]);
  if (factor.value() > 1) {
    for (std::uint64_t& residual : residuals) residual = factor.divide(residual);
  }

  std::uint8_t& flags =
      payload.add_byte(static_cast<std::uint8_t>(plan.predictor) | (plan.has_shifts ? kHasShifts : 0));
  if (plan.places != nullptr) {
    plan.places->add_to(payload, arena);
  } else if (plan.predictor >= Predictor::other_column) {
    payload.add_varint(plan.other_column);
  }
  if (plan.flags_of_base != nullptr) *plan.flags_of_base |= kIsBase;
  const bool needs_start =
      plan.predictor == Predictor::previous || plan.predictor >= Predictor::previous_with_key || !integers.has(0);
  payload.add_wide_number(needs_start ? zigzag(integers.start()) : 0);
  payload.add_wide_number(zigzag(plan.offset));
  payload.add_wide_number(factor.value());
  add_shapes();

  if (plan.has_shifts) {
    const MutableBytes shifts = arena.take(residuals.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < shifts.size(); ++i) {
      shifts[i] = static_cast<std::uint8_t>(std::countr_zero(residuals[i]));
      residuals[count] = odd_half_of(residuals[i]);
      count += shifts[i] != kShiftOfZero;
    }
    residuals = residuals.first(count);
    payload.add_bytes(shifts);
  }
  for (std::uint64_t& residual : residuals) residual = zigzag(residual);
  payload.add_integers(residuals);
  return flags;
}

}  // namespace

NumberPlan plan_residuals(const Numbers& numbers, const EarlierColumns& earlier, const Level::Columns& effort,
                          Arena& arena) {
  constexpr std::size_t kShortestWithKeys = scaled(2048, 128);  // In a shorter column, the search for a key would show.
  const Windows windows(numbers.size(), std::min(numbers.size() / 8, effort.sample / 4) + 96);
  const Integers firsts{numbers, numbers.integers};
  ResidualSearch search(firsts, windows);
  if (earlier.places != nullptr && !numbers.has_literals()) search.try_places(*earlier.places, arena);
  search.try_bases(earlier.bases, effort.keys / 2);
  if (numbers.size() >= kShortestWithKeys) search.try_keys(earlier.keys, effort.keys / 4, arena);
  NumberPlan plan{search.best(), {}, search.best().bits + bits_of_shapes(numbers, windows)};
  if (!numbers.seconds.empty()) plan.second = ResidualSearch({numbers, numbers.seconds}, windows).best();
  plan.bits += plan.second.bits;
  return plan;
}

std::uint8_t& add_numbers(const Numbers& numbers, const NumberPlan& plan, Payload& payload, Arena& arena) {
  std::uint8_t& flags = add_integers({numbers, numbers.integers}, plan.first, payload, arena, [&] {
    payload.add_byte(numbers.scale);
    payload.add_byte(numbers.point);
    payload.add_varint(numbers.shapes.size());
    for (const auto& [form, text] : numbers.shapes) payload.share_copy(static_cast<std::uint8_t>(form), text);
    if (numbers.shapes.size() > 1) payload.add_indices(numbers.shape_numbers);
  });
  if (!numbers.seconds.empty()) {
    flags |= kHasSecondInteger;
    add_integers({numbers, numbers.seconds}, plan.second, payload, arena, [] {});
  }
  return flags;
}

}  // namespace huff::models::columns
