// Parameters that can be worked out from a sample, and need no search.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "models/predict/parameters.hpp"

namespace huff::models::predict {

/// The base and the factor that leave a sample's numbers smallest. They have `width` bytes, and come with their signs.
/// Returns whether they spread so far that the base is a mere guess.
bool fit_range(std::vector<std::int64_t> values, Reading& reading);

/// The differences of five neighbours from the pixel above, and then that of the pixel itself.
using Neighbourhood = std::array<double, 6>;

/// By least squares, with less weight on edges.
std::optional<RowPredictor::Weights> fit_weights(std::span<const Neighbourhood> pixels);

/// How many sixteenths of one column's residuals best predict another's; 0 if they have little in common.
template <class T>
int fit_lift(std::span<const T> target, std::span<const T> source) {
  double both = 0;
  double of_source = 0;
  double of_target = 0;
  for (std::size_t i = 0; i < target.size(); i += 7) {
    const auto t = static_cast<double>(as_signed(target[i]));
    const auto s = static_cast<double>(as_signed(source[i]));
    const double weight = 1 / (64 + s * s + t * t);  // Loud and quiet passages count alike.
    both += weight * s * t;
    of_source += weight * s * s;
    of_target += weight * t * t;
  }
  if (!(both * both > of_source * of_target / 32)) return 0;
  return static_cast<int>(std::clamp(std::round(both / of_source * (1 << kLiftBits)), -127.0, 127.0));
}

}  // namespace huff::models::predict
