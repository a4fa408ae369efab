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

/// Writes up to 9 bytes, and returns how many count.
inline std::size_t print_varint(std::uint64_t integer, std::uint8_t* out) {
  if (integer < 0x80) return *out = static_cast<std::uint8_t>(integer), 1;
  const bool has_nine = integer >> 56 != 0;
  const auto size = has_nine ? 8 : static_cast<std::size_t>(70 - std::countl_zero(integer)) / 7;
  // The groups move apart in three steps, until each has a byte.
  std::uint64_t groups = has_nine ? integer >> 8 : integer;
  groups = (groups & 0x0FFF'FFFF) | (groups >> 28) << 32;
  groups = (groups & 0x0000'3FFF'0000'3FFF) | (groups & 0x0FFF'C000'0FFF'C000) << 2;
  groups = (groups & 0x007F'007F'007F'007F) | (groups & 0x3F80'3F80'3F80'3F80) << 1;
  store_le(out, byte_swap((groups | 0x8080'8080'8080'8000 | (has_nine ? 0x80 : 0)) << (64 - 8 * size)));
  out[8] = static_cast<std::uint8_t>(integer);
  return has_nine ? 9 : size;
}

/// The same for any shape. It needs platform::DefaultFloatingPoint.
inline std::size_t print_binary(BinaryShape shape, std::uint64_t integer, std::size_t scale, std::uint8_t* out) {
  const auto units = static_cast<std::int64_t>(kPowersOfTen[scale]);
  if (shape.kind == BinaryShape::Kind::nearest_double) {
    const double value = static_cast<double>(static_cast<std::int64_t>(integer)) / static_cast<double>(units);
    store_le(out, byte_swap(std::bit_cast<std::uint64_t>(value)));
    return sizeof(value);
  }
  if (scale > 0) integer = static_cast<std::uint64_t>(static_cast<std::int64_t>(integer) / units);
  if (shape.kind == BinaryShape::Kind::groups_of_seven) return print_varint(integer, out);
  const std::size_t size = std::max<std::size_t>(shape.fewest_bytes, bytes_needed(integer));
  store_le(out, byte_swap(integer << (64 - 8 * size)));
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
