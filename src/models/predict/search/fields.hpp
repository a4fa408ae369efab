#pragma once

#include <cstddef>
#include <vector>

#include "models/predict/layout.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {

/// A layout whose fields have their readings, but for the bases.
struct Draft {
  Layout layout;
  std::int64_t bits;         ///< Very roughly, with differences alone.
  bool is_smooth;            ///< Whether neighbouring records are more alike than distant ones.
  std::size_t telling_byte;  ///< The byte of a record for which that holds most.
};

/// The cheapest way to cut records of this size into numbers; and in the other byte order too, if that comes close.
/// The block must hold a few records.
std::vector<Draft> divide_into_fields(Bytes block, std::size_t record_size);

}  // namespace huff::models::predict
