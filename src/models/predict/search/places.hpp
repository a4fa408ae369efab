#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/shared/sample.hpp"

namespace huff::models::predict {

using Places = std::vector<const std::uint8_t*>;

/// Places from all over `bytes`, each at a multiple of `step`.
inline Places places_in(Bytes bytes, std::size_t count, std::size_t step) {
  Places places;
  places.reserve(count);
  const std::size_t stride = bytes.size() / count;
  for (std::size_t i = 0; i < count; ++i) places.push_back(&bytes[(i * stride + scatter(i, stride)) / step * step]);
  return places;
}

}  // namespace huff::models::predict
