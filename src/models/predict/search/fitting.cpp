#include "models/predict/search/fitting.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace huff::models::predict {
namespace {

std::uint64_t distance(std::int64_t a, std::int64_t b) {
  return static_cast<std::uint64_t>(std::max(a, b)) - static_cast<std::uint64_t>(std::min(a, b));
}

struct Spread {
  std::int64_t median;
  double mean_distance;
};

Spread spread_of(std::vector<std::int64_t>& values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::ranges::nth_element(values, middle);
  double sum = 0;
  for (const std::int64_t value : values) sum += static_cast<double>(distance(value, *middle));
  return {*middle, sum / static_cast<double>(values.size())};
}

}  // namespace

bool fit_range(std::vector<std::int64_t> values, Reading& reading) {
  const std::uint64_t mask = ~std::uint64_t{0} >> (64 - 8 * reading.width);
  const std::uint64_t half = mask / 2 + 1;
  const bool is_ratio = reading.kind == Reading::Kind::ratio;

  // Numbers without a sign are as if half the range had been added.
  std::vector<std::int64_t> turned = values;
  for (std::int64_t& value : turned) {
    value = static_cast<std::int64_t>(static_cast<std::uint64_t>(value) + (value < 0 ? half : 0 - half));
  }
  const Spread with_sign = spread_of(values);
  const Spread without = spread_of(turned);
  const bool has_sign = is_ratio || with_sign.mean_distance <= without.mean_distance;
  const auto [median, mean_distance] = has_sign ? with_sign : without;

  std::uint64_t factor = is_ratio ? 1 : 0;
  std::size_t others = 0;
  for (const std::int64_t value : has_sign ? values : turned) {
    if (factor == 1) break;
    others += value != median;
    if (factor == 0 || distance(value, median) % factor != 0) factor = std::gcd(factor, distance(value, median));
  }
  if (others < 16) factor = 1;  // A few values have a factor by chance.
  if (!is_ratio) reading.factor = factor;

  // A loud signal would wrap around if it were moved off the middle of its range.
  const bool is_centred = static_cast<double>(distance(median, 0)) < mean_distance / 2;
  const std::uint64_t rest = distance(median, 0) % factor;
  const std::uint64_t base = !is_centred ? static_cast<std::uint64_t>(median) : median < 0 ? 0 - rest : rest;
  reading.base = (base + (has_sign ? 0 : half)) & mask;
  return !is_ratio && mean_distance > static_cast<double>(half) / 4;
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
