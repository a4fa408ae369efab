// The integers of a column, from their residuals.
#pragma once

#include <cstdint>
#include <span>

#include "models/columns/read/shapes.hpp"

namespace huff::models::columns {

struct DecodedColumn;

struct Prediction {
  Predictor predictor;
  bool has_shifts;
  const DecodedColumn* other = nullptr;
  std::span<const std::uint64_t> of_other{};   ///< The integers of that column which are the predictions.
  std::span<const std::uint64_t> distances{};  ///< If there are any, they are added to the previous integers.
  std::uint64_t start = 0;
  std::uint64_t offset = 0;
  std::uint64_t factor = 0;
};

/// Takes the residuals from `lists`. One more of `integers` must be readable. Throws Malformed.
void read_integers(ListReader& lists, const Prediction& prediction, const Shapes& shapes,
                   std::span<std::uint64_t> integers);

}  // namespace huff::models::columns
