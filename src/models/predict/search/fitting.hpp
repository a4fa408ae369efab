// Parameters that can be worked out from a sample, and need no search.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "models/predict/parameters.hpp"

namespace huff::models::predict {

inline std::uint64_t distance_between(std::int64_t a, std::int64_t b) {
  return static_cast<std::uint64_t>(std::max(a, b)) - static_cast<std::uint64_t>(std::min(a, b));
}

/// The greatest common divisor of the distances of the values from `origin`; or 1, if that may be chance.
std::uint64_t common_factor(std::span<const std::int64_t> values, std::int64_t origin);

/// What the base and the factor of a field are fitted to.
struct FieldValues {
  /// Some values, with their signs. More would be slower to take the median of.
  using Some = std::array<std::int64_t, 127>;

  /// The numbers have `width` bytes, and neighbours among them are mostly neighbours in the block.
  template <class T>
  FieldValues(std::span<const T> numbers, std::size_t width) {
    for (std::size_t i = 0; i < some.size(); ++i)
      some[i] = std::int64_t{as_signed(numbers[i * numbers.size() / some.size()])};
    const T sign = static_cast<T>(T{1} << (8 * width - 1));
    for (std::size_t i = 1; i < numbers.size(); ++i) {
      const auto changes_sign = static_cast<T>((numbers[i] ^ numbers[i - 1]) & sign);
      const auto overflows = static_cast<T>((numbers[i] ^ (numbers[i] - numbers[i - 1])) & changes_sign);
      jumps_with_sign += overflows != 0;
      jumps_without += overflows != changes_sign;
    }
  }

  Some some;

  // How often neighbours are over half the range apart, if the numbers have a sign and if they have none.
  std::uint32_t jumps_with_sign = 0;
  std::uint32_t jumps_without = 0;
};

/// Gives a reading the base and the factor that leave those values smallest.
void fit_range(FieldValues values, Reading& reading);

/// The differences of five neighbours from the pixel above, and then that of the pixel itself.
using Neighbourhood = std::array<double, 6>;

/// By least squares, with less weight on edges.
std::optional<RowPredictor::Weights> fit_weights(std::span<const Neighbourhood> pixels);

/// How many sixteenths of one column's residuals best predict another's; 0 if they have little in common.
template <class T>
int fit_lift(std::span<const T> target, std::span<const T> source) {
  constexpr std::size_t kStep = 7;  // Every seventh residual is enough for one weight.
  double both = 0;
  double of_source = 0;
  double of_target = 0;
  for (std::size_t i = 0; i < target.size(); i += kStep) {
    const auto t = static_cast<double>(as_signed(target[i]));
    const auto s = static_cast<double>(as_signed(source[i]));
    const double weight = 1 / (64 + s * s + t * t);  // Loud and quiet passages count alike.
    both += weight * s * t;
    of_source += weight * s * s;
    of_target += weight * t * t;
  }
  // A squared correlation below 1/32 would save too little to be worth trying.
  if (!(both * both > of_source * of_target / 32)) return 0;
  return static_cast<int>(std::clamp(std::round(both / of_source * (1 << kLiftBits)), -127.0, 127.0));
}

}  // namespace huff::models::predict
