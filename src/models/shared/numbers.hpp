// What the models for arrays of numbers share.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::models {

/// The bytes that a number can have.
inline constexpr std::array<std::uint8_t, 5> kNumberWidths{1, 2, 3, 4, 8};

/// The number of `width` bytes at `place`, with its sign. It reads 8 bytes.
inline std::int64_t load_signed(const std::uint8_t* place, std::size_t width, bool big_endian) {
  const auto bytes = load_le<std::uint64_t>(place);
  const std::size_t spare_bits = 64 - 8 * width;
  return static_cast<std::int64_t>(big_endian ? byte_swap(bytes) : bytes << spare_bits) >> spare_bits;
}

/// About the bits of their difference, sign included; at most 7.
[[gnu::always_inline]] inline std::uint8_t differing_bits(std::uint8_t a, std::uint8_t b) {
  const auto up = static_cast<std::uint8_t>(b - a);
  const std::uint8_t size = std::min(up, static_cast<std::uint8_t>(-up));
  return static_cast<std::uint8_t>(2 * (size > 0) + (size > 1) + (size > 3) + (size > 7) + (size > 15) + (size > 31));
}

}  // namespace huff::models
