#include "models/predict/search/fitting.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>

namespace huff::models::predict {
namespace {

/// How values lie in the range from -half to half.
struct Spread {
  Spread(FieldValues::Some& values, std::uint64_t half) {
    std::ranges::nth_element(values, values.begin() + values.size() / 2);
    median = values[values.size() / 2];
    for (const std::int64_t value : values) {
      mean_distance += static_cast<double>(distance_between(value, median));
      largest_distance = std::max(largest_distance, distance_between(value, median));
      reaches_the_ends = reaches_the_ends || distance_between(value, 0) > half - half / 16;
    }
    mean_distance /= static_cast<double>(values.size());
  }

  std::int64_t median;
  double mean_distance = 0;  ///< From the median.
  std::uint64_t largest_distance = 0;
  bool reaches_the_ends = false;
};

}  // namespace

std::uint64_t common_factor(std::span<const std::int64_t> values, std::int64_t origin) {
  constexpr std::size_t kFewestOthers = 16;  // Fewer would often have a factor by chance.
  std::uint64_t factor = 0;
  std::size_t others = 0;
  for (const std::int64_t value : values) {
    const std::uint64_t distance = distance_between(value, origin);
    if (distance == 0) continue;
    ++others;
    if (factor == 0 || distance % factor != 0) factor = std::gcd(factor, distance);
    if (factor == 1) break;
  }
  return others < kFewestOthers ? 1 : factor;
}

void fit_range(FieldValues values, Reading& reading) {
  const std::uint64_t mask = ~std::uint64_t{0} >> (64 - 8 * reading.width);
  const std::uint64_t half = mask / 2 + 1;
  const bool is_ratio = reading.kind == Reading::Kind::ratio;

  // Numbers without a sign are as if half the range had been added. The true range is the one whose ends the values
  // keep clear of; failing that, the one with fewer jumps between neighbours; and then the one in which they lie closer
  // together.
  FieldValues::Some shifted = values.some;
  for (std::int64_t& value : shifted) {
    value = static_cast<std::int64_t>(static_cast<std::uint64_t>(value) + (value < 0 ? half : 0 - half));
  }
  const Spread with_sign(values.some, half);
  const Spread without(shifted, half);
  const bool has_sign =
      is_ratio || std::tie(with_sign.reaches_the_ends, values.jumps_with_sign, with_sign.mean_distance) <=
                      std::tie(without.reaches_the_ends, values.jumps_without, without.mean_distance);
  const Spread& spread = has_sign ? with_sign : without;
  const std::uint64_t factor = is_ratio ? 1 : common_factor(has_sign ? values.some : shifted, spread.median);
  if (!is_ratio) reading.factor = factor;

  // The base is the median, unless values would then wrap around: those that swing about the middle of the range, and
  // those that come near to half the range from the median. Differences undo a wrap only if it is by the whole range of
  // the column's type, which an even factor or a width of 3 bytes leaves unused.
  const std::uint64_t off_middle = distance_between(spread.median, 0);
  const bool is_centred = static_cast<double>(off_middle) < spread.mean_distance / 2;
  const bool may_wrap = (factor % 2 == 0 || reading.width == 3) && spread.largest_distance > half / 2;
  const std::uint64_t remainder = spread.median < 0 ? (factor - off_middle % factor) % factor : off_middle % factor;
  const std::uint64_t base = is_centred || may_wrap ? remainder : static_cast<std::uint64_t>(spread.median);
  reading.base = (base + (has_sign ? 0 : half)) & mask;
}

std::optional<RowPredictor::Weights> fit_weights(std::span<const Neighbourhood> pixels) {
  RowPredictor::Weights weights{};
  constexpr std::size_t kTaps = weights.size();
  std::array<Neighbourhood, kTaps> equations{};
  for (const Neighbourhood& pixel : pixels) {
    double size = 2;
    for (const double one : pixel) size += std::abs(one);
    const double weight = 1 / (size * size);
    for (std::size_t i = 0; i < kTaps; ++i) {
      for (std::size_t j = 0; j <= kTaps; ++j) equations[i][j] += weight * pixel[i] * pixel[j];
    }
  }
  // Gauss's elimination. The weights are rounded from the last to the first, so that each makes up for the others.
  for (std::size_t i = 0; i < kTaps; ++i) {
    if (!(equations[i][i] > 1e-9)) return std::nullopt;
    for (std::size_t k = i + 1; k < kTaps; ++k) {
      const double share = equations[k][i] / equations[i][i];
      for (std::size_t j = i; j <= kTaps; ++j) equations[k][j] -= share * equations[i][j];
    }
  }
  for (std::size_t i = kTaps; i-- > 0;) {
    double rest = equations[i][kTaps] * (1 << RowPredictor::kWeightBits);
    for (std::size_t j = i + 1; j < kTaps; ++j) rest -= equations[i][j] * weights[j];
    weights[i] = static_cast<std::int8_t>(std::clamp(std::round(rest / equations[i][i]), -127.0, 127.0));
  }
  return weights;
}

}  // namespace huff::models::predict
