#include "models/predict/search/field_costs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>

#include "kernels/portable/estimate.hpp"
#include "models/predict/search/fitting.hpp"
#include "models/shared/numbers.hpp"
#include "models/shared/ratios.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {
namespace {

/// One field of the records of all runs.
using RunValues = std::span<const std::int64_t>;

/// log2(1 + 2 |step|), near enough, from the exponent and the first eight digits of a double.
Bits size_of_step(std::int64_t step) {
  static_assert(kCostedRecords == 1 << 8);
  constexpr std::uint64_t kMagnitude = ~std::uint64_t{0} >> 1;
  const auto size = std::bit_cast<double>(std::bit_cast<std::uint64_t>(static_cast<double>(step)) & kMagnitude);
  return Bits{static_cast<std::int64_t>(std::bit_cast<std::uint64_t>(size + 0.5) >> 44)} - kOneBitEach * 1022;
}

std::int64_t wrapped(std::uint64_t step, int bits) {
  return static_cast<std::int64_t>(step << (64 - bits)) >> (64 - bits);
}

/// With first or second differences of numbers of so many bits. The entropy of most distributions of steps lies about
/// two bits above their mean size, and less if most steps are 0.
Bits cost_of_steps(RunValues values, int bits) {
  std::array<Bits, 2> sizes{};
  std::array<std::int64_t, 2> changes{};
  for (std::size_t i = 0; i < values.size(); i += RecordRuns::kRun) {
    const auto value = [&](std::size_t k) { return static_cast<std::uint64_t>(values[i + k]); };
    const std::array steps{wrapped(value(2) - value(1), bits), wrapped(value(2) - 2 * value(1) + value(0), bits)};
    for (std::size_t k = 0; k < steps.size(); ++k) {
      sizes[k] += size_of_step(steps[k]);
      changes[k] += steps[k] != 0;
    }
  }
  const std::int64_t runs = std::ssize(values) / std::int64_t{RecordRuns::kRun};
  const auto cost = [&](std::size_t k) { return (sizes[k] + kOneBitEach * std::min(3 * changes[k], 2 * runs)) / runs; };
  return std::min(cost(0), cost(1));
}

/// An eighth of it. More would join neighbouring fields that only drift alike.
Bits cost_of_far_steps(RunValues values, int bits) {
  constexpr std::int64_t kPairs = 24;
  constexpr std::size_t kRun = RecordRuns::kRun;
  const auto value = [&](std::size_t i) { return static_cast<std::uint64_t>(values[i % values.size()]); };
  Bits sum;
  for (std::size_t i = 0; i < kPairs * kRun; i += kRun) {
    const std::int64_t step = wrapped(value(i + values.size() / kRun / 2 * kRun) - value(i), bits);
    if (step != 0) sum += size_of_step(step) + kOneBitEach * 2;
  }
  return sum / kPairs / 8;
}

FieldCost cost_as(const Reading& reading, RunValues values, int bits) {
  return {reading, cost_of_steps(values, bits), cost_of_far_steps(values, bits)};
}

/// Constant low bits are a common factor, like any other. The tuning finds it again, on a larger sample.
FieldCost cost_as_integer(const Reading& plain, RunValues values) {
  const int bits = 8 * plain.width;
  const FieldCost whole = cost_as(plain, values, bits);
  const std::uint64_t factor = common_factor(values, values[0]);
  if (factor == 1) return whole;
  std::array<std::int64_t, RecordRuns::kMostRuns * RecordRuns::kRun> quotients;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::uint64_t quotient = distance_between(values[i], values[0]) / factor;
    quotients[i] = static_cast<std::int64_t>(values[i] < values[0] ? 0 - quotient : quotient);
  }
  FieldCost divided = cost_as(plain, std::span(quotients).first(values.size()), bits - std::countr_zero(factor));
  // The digits of a counter are better off in one wide field, where a carry costs once. So a wide field with small
  // steps saves the factor's bits even where it has no step. A higher limit also joins columns of unrelated digits.
  constexpr Bits kSmallSteps = kOneBitEach * 4;
  if (plain.width >= 4 && divided.of_steps < kSmallSteps) {
    const Bits saved = size_of_step(static_cast<std::int64_t>(factor / 2));
    divided.of_steps = std::min(divided.of_steps, std::max(whole.of_steps - saved, kOneBitEach));
  }
  divided.of_steps += kChargePerField;
  return divided.of_steps < whole.of_steps ? divided : whole;
}

/// A byte that is scaled to the range of 16 bits comes twice. So does that of 0 and -1, which are merely small.
bool are_doubled_bytes(RunValues values) {
  return std::ranges::all_of(values, [](std::int64_t one) { return (one ^ one >> 8) % 256 == 0; }) &&
         8 * std::ranges::count_if(values, [](std::int64_t one) { return one != 0 && one != -1; }) > std::ssize(values);
}

/// How often a value occurs in runs that have no other.
std::size_t count_in_whole_runs(RunValues values, std::int64_t value) {
  static_assert(RecordRuns::kRun == 3);
  std::size_t runs = 0;
  for (std::size_t i = 0; i < values.size(); i += RecordRuns::kRun)
    runs += ((values[i] ^ value) | (values[i + 1] ^ value) | (values[i + 2] ^ value)) == 0;
  return runs * RecordRuns::kRun;
}

/// A value that fills some of the runs, up to the half that exceptions may have, and lies far outside all the others.
std::optional<std::int64_t> fill_among(RunValues values) {
  std::int64_t least = INT64_MAX;
  std::int64_t most = INT64_MIN;
  for (const std::int64_t one : values) {  // std::minmax would branch on every pair.
    least = std::min(least, one);
    most = std::max(most, one);
  }
  for (const std::int64_t extreme : {least, most}) {
    const std::size_t in_whole_runs = count_in_whole_runs(values, extreme);
    if (24 * in_whole_runs <= values.size() || 2 * in_whole_runs > values.size()) continue;
    const auto count = static_cast<std::size_t>(std::ranges::count(values, extreme));
    if (16 * count < values.size() || 2 * count > values.size() || 3 * in_whole_runs <= 2 * count) continue;
    std::int64_t nearest = extreme == least ? most : least;
    for (const std::int64_t one : values) {
      if (one != extreme) nearest = extreme == least ? std::min(nearest, one) : std::max(nearest, one);
    }
    if (distance_between(nearest, extreme) > distance_between(least, most) / 16) return extreme;
  }
  return std::nullopt;
}

FieldCost cost_as_integer_or_ratio(const Reading& plain, std::span<std::int64_t> values) {
  FieldCost best = cost_as_integer(plain, values);
  if (const std::optional<Ratios> ratios = plain.width >= 4 ? find_ratios(values, plain.width) : std::nullopt) {
    FieldCost as_ratio = cost_as({plain.width, plain.big_endian, Reading::Kind::ratio, 0, ratios->divisor}, values, 64);
    as_ratio.of_steps += Bits::of_bytes(plain.width + 1U) * ratios->misses * kCostedRecords / std::ssize(values);
    if (as_ratio.of_steps + kChargePerField < best.of_steps) best = as_ratio;
  }
  return best;
}

}  // namespace

RecordRuns::RecordRuns(Bytes block, std::size_t record_size) : record_size_(record_size) {
  // More runs give surer costs, but each takes time for every byte of a record.
  constexpr std::size_t kFewestRuns = 48;
  constexpr std::size_t kBytesToCost = 768;
  assert(block.size() > 8 + (kRun + 1) * record_size);
  // A field may start at the end of a record, and a load takes 8 bytes.
  const std::size_t records = (block.size() - 8) / record_size - kRun;
  count_ = std::min(std::clamp(kBytesToCost / record_size, kFewestRuns, kMostRuns), records / 8 + 1);
  for (std::size_t i = 0; i < count_; ++i) {
    starts_[i] = &block[window_start(i, records / count_) * record_size];
  }
}

std::span<std::int64_t> RecordRuns::load(std::size_t start, const Reading& reading) {
  const std::size_t record_size = record_size_;
  std::int64_t* next = values_.data();
  for (const std::uint8_t* run : runs()) {
    for (std::size_t k = 0; k < kRun; ++k)
      *next++ = load_signed(run + start + k * record_size, reading.width, reading.big_endian);
  }
  return {values_.data(), next};
}

FieldCost RecordRuns::cost_of(std::size_t start, std::uint8_t width, bool big_endian) {
  return width == 1 ? cost_of_byte(start) : cost_of_number(start, {width, big_endian});
}

// A byte may also have a code of its own, with no predictor.
FieldCost RecordRuns::cost_of_byte(std::size_t start) {
  const RunValues values = load(start, {});
  FieldCost cost = cost_as_integer({}, values);

  // The first of each run is a fair sample. Where it is too small for its alphabet, it says nothing.
  kernels::Histogram counts{};
  std::int64_t used = 0;
  for (std::size_t i = 0; i < values.size(); i += kRun) used += counts[static_cast<std::uint8_t>(values[i])]++ == 0;
  const auto count = static_cast<std::int64_t>(count_);
  if (3 * used > count) return cost;
  const Bits with_code{static_cast<std::int64_t>(kernels::portable::estimate_bits(counts)) + used};
  cost.of_steps = std::min(cost.of_steps, with_code * kCostedRecords / count + kChargePerField);
  return cost;
}

FieldCost RecordRuns::cost_of_number(std::size_t start, const Reading& plain) {
  const std::span<std::int64_t> values = load(start, plain);
  if (plain.width == 2 && are_doubled_bytes(values)) {
    return cost_as({2, plain.big_endian, Reading::Kind::integer, 0, 0x101}, values, 8);
  }
  const std::optional<std::int64_t> fill = plain.width != 3 ? fill_among(values) : std::nullopt;
  if (!fill) return cost_as_integer_or_ratio(plain, values);

  std::size_t kept = 0;
  for (std::size_t i = 0; i < values.size(); i += kRun) {
    const auto run = values.subspan(i, kRun);
    if (std::ranges::count(run, *fill) > 0) continue;
    for (const std::int64_t one : run) values[kept++] = one;
  }
  FieldCost cost = cost_as_integer_or_ratio(plain, values.first(kept));
  cost.of_steps = cost.of_steps * static_cast<std::int64_t>(kept) / std::ssize(values) + kChargePerField;
  const auto bits = static_cast<std::uint64_t>(*fill);
  cost.reading.fill = plain.big_endian ? byte_swap(bits) >> (64 - 8 * plain.width) : bits;
  return cost;
}

bool RecordRuns::is_constant(std::size_t byte) const {
  return std::ranges::all_of(runs(), [&](const std::uint8_t* run) {
    const std::uint8_t first = starts_[0][byte];
    return run[byte] == first && run[byte + record_size_] == first && run[byte + 2 * record_size_] == first;
  });
}

Bits RecordRuns::smoothness_of(std::size_t byte) const {
  Bits gain;
  std::size_t far_run = count_ / 3;
  for (const std::uint8_t* const run : runs()) {
    const std::uint8_t far = starts_[far_run][byte];
    far_run = far_run + 1 < count_ ? far_run + 1 : 0;
    for (const std::uint8_t* const here : {run + byte, run + byte + record_size_}) {
      gain += Bits{differing_bits(*here, far) - differing_bits(*here, here[record_size_])};
    }
  }
  return gain * kCostedRecords / static_cast<std::int64_t>(2 * count_);
}

}  // namespace huff::models::predict
