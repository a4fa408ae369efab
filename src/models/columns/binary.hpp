// Numbers as binary records hold them, with the most significant byte first.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "models/columns/format.hpp"

namespace huff::models::columns {

/// The members are the bytes of the shape's body, in their order.
struct BinaryShape {
  enum class Kind : std::uint8_t {
    integer,          ///< In two's complement.
    groups_of_seven,  ///< The top bit of each byte says that another follows. A ninth byte has eight bits.
    nearest_double,
  };

  Kind kind;
  std::uint8_t fewest_bytes;  ///< Of an integer, from 1 to 8.

  [[nodiscard]] bool is_valid() const { return kind <= Kind::nearest_double && fewest_bytes >= 1 && fewest_bytes <= 8; }
};

/// How many bytes hold this integer in two's complement.
constexpr std::size_t bytes_needed(std::uint64_t integer) {
  return static_cast<std::size_t>(71 - std::countl_zero(zigzag(integer) | 1)) / 8;
}

/// Writes up to 9 bytes, and returns how many count. It needs platform::DefaultFloatingPoint.
inline std::size_t print_binary(BinaryShape shape, std::uint64_t integer, std::size_t scale, std::uint8_t* out) {
  const auto units = static_cast<std::int64_t>(kPowersOfTen[scale]);
  if (shape.kind == BinaryShape::Kind::nearest_double) {
    const double value = static_cast<double>(static_cast<std::int64_t>(integer)) / static_cast<double>(units);
    store_le(out, byte_swap(std::bit_cast<std::uint64_t>(value)));
    return sizeof(value);
  }
  if (scale > 0) integer = static_cast<std::uint64_t>(static_cast<std::int64_t>(integer) / units);
  if (shape.kind == BinaryShape::Kind::integer) {
    const std::size_t size = std::max<std::size_t>(shape.fewest_bytes, bytes_needed(integer));
    store_le(out, byte_swap(integer << (64 - 8 * size)));
    return size;
  }
  const auto size = std::min<std::size_t>(9, static_cast<std::size_t>(70 - std::countl_zero(integer | 1)) / 7);
  const int last_bits = size == 9 ? 8 : 7;
  out[size - 1] = static_cast<std::uint8_t>(integer & ((1U << last_bits) - 1));
  integer >>= last_bits;
  for (std::size_t i = size - 1; i-- > 0; integer >>= 7) out[i] = static_cast<std::uint8_t>(integer | 0x80);
  return size;
}

struct Varint {
  std::uint64_t number;
  std::size_t size;
};

/// A number in groups of seven bits. It reads up to 9 bytes.
inline Varint varint_at(const std::uint8_t* bytes) {
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < 8; ++i) {
    number = number << 7 | (bytes[i] & 0x7FU);
    if (bytes[i] < 0x80) return {number, i + 1};
  }
  return {number << 8 | bytes[8], 9};
}

/// What a splitter of binary records knows of a column's values.
enum class Notation : std::uint8_t { text, integers, varints, reals };

}  // namespace huff::models::columns
