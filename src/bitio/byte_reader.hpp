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

  /// Seven bits a byte, least significant first, in at most four bytes.
  std::size_t varint() {
    std::size_t value = 0;
    for (int shift = 0; shift < 28; shift += 7) {
      const std::size_t next = byte();
      value |= (next & 0x7F) << shift;
      if (next < 0x80) return value;
    }
    throw Malformed("a number is longer than four bytes");
  }

  /// A varint, then that many bytes.
  Bytes sized_bytes() { return bytes(varint()); }

 private:
  Bytes rest_;
};

}  // namespace huff::bitio
