// The indices of a dictionary, and the key that predicts them best.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/write/distinct.hpp"
#include "models/columns/write/payload.hpp"

namespace huff::models::columns {

/// An earlier dictionary.
struct KeyColumn {
  std::size_t column;
  std::span<const std::uint16_t> numbers;
  std::size_t entries;
};

struct IndexPlan {
  bool predicts = false;  ///< If not, the key is a constant and no index is kPredicted.
  Key key = Key::constant;
  const KeyColumn* other = nullptr;
  bool counts_back = false;
  Bits bits{};
};

IndexPlan plan_indices(const Entries& entries, std::span<const KeyColumn> earlier, const Level::Columns& effort,
                       Arena& arena);

/// The key and the indices.
void add_indices(const Entries& entries, const IndexPlan& plan, Payload& payload, Arena& arena);

}  // namespace huff::models::columns
