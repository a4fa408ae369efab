// What is taken from the integers of a column, so that small residuals remain.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/write/indices.hpp"
#include "models/columns/write/numbers.hpp"
#include "models/columns/write/sizes.hpp"

namespace huff::models::columns {

/// An earlier column of numbers.
struct BaseColumn {
  std::size_t column;
  std::span<const std::uint64_t> integers;
  std::uint8_t* flags;  ///< In the payload.
};

/// The columns that a later one can be predicted from.
struct EarlierColumns {
  std::span<const BaseColumn> bases;
  std::span<const KeyColumn> keys;
  Places* places = nullptr;  ///< If the integers point to their rows.
};

struct ResidualPlan {
  Predictor predictor = Predictor::none;
  std::size_t other_column = 0;
  std::span<const std::uint64_t> predictions{};  ///< If they come from another column. Any after their end is 0.
  std::uint8_t* flags_of_base = nullptr;
  const Places* places = nullptr;
  std::uint64_t offset = 0;
  bool has_shifts = false;
  Bits bits{};
};

struct NumberPlan {
  ResidualPlan first;
  ResidualPlan second;
  Bits bits;  ///< With the shapes.
};

/// It first gives each literal the integers before it, as a decoder will. The plan lies in the caller's scope of the
/// arena.
NumberPlan plan_residuals(const Numbers& numbers, const EarlierColumns& earlier, const Level::Columns& effort,
                          Arena& arena);

/// All that follows the coding of a column of numbers. Returns the byte of its flags.
std::uint8_t& add_numbers(const Numbers& numbers, const NumberPlan& plan, Payload& payload, Arena& arena);

}  // namespace huff::models::columns
