#pragma once

#include <cstddef>

#include "models/predict/layout.hpp"
#include "models/shared/bits.hpp"

namespace huff::models::predict {

/// A layout whose fields have their widths, byte orders and kinds, and no more.
struct RoughLayout {
  Layout layout;
  Bits size{};                     ///< Of the block, very roughly, with differences alone.
  bool is_smooth = true;           ///< Whether neighbouring records are more alike than distant ones.
  std::size_t smoothest_byte = 0;  ///< The byte of a record for which that holds most.
};

/// The cheapest way to cut records of this size into numbers; and then the cheapest big-endian one, if the two come
/// close. The block must hold a few records.
ArenaVector<RoughLayout> divide_into_fields(Bytes block, std::size_t record_size, Arena& arena);

}  // namespace huff::models::predict
