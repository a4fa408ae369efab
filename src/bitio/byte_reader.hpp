#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::bitio {

/// Reads the fields of a payload from front to back. Reading past its end throws Malformed.
class ByteReader {
 public:
  explicit ByteReader(Bytes bytes) : rest_(bytes) {}

  [[nodiscard]] std::size_t remaining() const { return rest_.size(); }

  Bytes bytes(std::size_t count) {
    require(count <= rest_.size(), "a field runs past the end of the block");
    const Bytes taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  std::uint8_t byte() { return bytes(1)[0]; }

  /// Seven bits a byte, least significant first, in at most four bytes; and the same in at most eight.
  std::size_t varint() { return varint_of<std::size_t>(4, "a number is longer than four bytes"); }
  std::uint64_t wide_varint() { return varint_of<std::uint64_t>(8, "a number is longer than eight bytes"); }

  /// A varint, then that many bytes.
  Bytes sized_bytes() { return bytes(varint()); }

 private:
  template <class Number>
  Number varint_of(int most_bytes, const char* too_long) {
    Number value = 0;
    for (int shift = 0; shift < 7 * most_bytes; shift += 7) {
      const Number next = byte();
      value |= (next & 0x7F) << shift;
      if (next < 0x80) return value;
    }
    throw Malformed(too_long);
  }

  Bytes rest_;
};

}  // namespace huff::bitio
