#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::models::planes {

/// How bytes are read as numbers, and what is done to those before they are split into planes.
struct PlaneLayout {
  static constexpr std::size_t kMaxWidth = 8;
  static constexpr std::size_t kMaxDeltas = 2;
  static constexpr std::size_t kMaxChannels = 16;

  std::uint8_t width = 1;
  bool big_endian = false;
  bool floating = false;      ///< Sign and magnitude, not two's complement.
  std::uint8_t deltas = 0;    ///< How many times over differences are taken.
  std::uint8_t channels = 1;  ///< The distance, in elements, of those differences.

  bool operator==(const PlaneLayout&) const = default;
};

/// The same slice of each plane, the least significant first.
using PlaneSlices = std::array<Bytes, PlaneLayout::kMaxWidth>;

}  // namespace huff::models::planes
