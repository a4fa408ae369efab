// What is taken from the integers of a column, so that small residuals remain.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/write/payload.hpp"
#include "models/columns/write/shapes.hpp"

namespace huff::models::columns {

/// An earlier column of numbers.
struct BaseColumn {
  std::size_t column;
  std::span<const std::uint64_t> integers;
  std::uint8_t* predictor;  ///< In the payload.
};

struct ResidualPlan {
  Predictor predictor = Predictor::none;
  const BaseColumn* other = nullptr;
  std::uint64_t offset = 0;
  Bits bits{};  ///< With the shapes.
};

/// It first gives each literal the integer before it, as a decoder will.
ResidualPlan plan_residuals(const Numbers& numbers, std::span<const BaseColumn> earlier, const Level::Columns& effort);

/// All that follows the coding of a column of numbers. Returns the byte of its predictor.
std::uint8_t& add_numbers(const Numbers& numbers, const ResidualPlan& plan, Payload& payload, Arena& arena);

}  // namespace huff::models::columns
