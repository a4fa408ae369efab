#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::bitio {

/// Writes bits in BitWriter's order, into room that is known to suffice. So it has no branch, and stays in registers.
class BitCursor {
 public:
  /// It may write this many bytes beyond its bits.
  static constexpr std::size_t kSlack = sizeof(std::uint64_t);

  /// What may be added between one `flush` and the next.
  static constexpr std::uint32_t kMostBits = 56;

  explicit BitCursor(std::uint8_t* room) : first_(room), next_(room) {}

  /// `value` must fit in `count` bits.
  void add(std::uint32_t value, std::uint32_t count) {
    pending_ = pending_ << count | value;
    count_ += count;
  }

  /// Elias's gamma code for 1 to 65,535: a zero for each binary digit after the first, then the digits.
  void add_gamma(std::uint32_t value) { add(value, 2 * static_cast<std::uint32_t>(std::bit_width(value | 1)) - 1); }

  /// Rice's code: `value >> shift` zeros, a one, then the low `shift` bits.
  void add_rice(std::uint32_t value, std::uint32_t shift) {
    const std::uint32_t one = 1U << shift;
    add(one | (value & (one - 1)), (value >> shift) + 1 + shift);
  }

  void flush() {
    store_le(next_, byte_swap(pending_ << (0 - count_) % 64));
    next_ += count_ / 8;
    count_ %= 8;
  }

  /// Fills the last byte with zeros and returns all bytes.
  Bytes finish() {
    flush();
    return {first_, next_ + (count_ > 0)};
  }

 private:
  std::uint8_t* first_;
  std::uint8_t* next_;
  std::uint64_t pending_ = 0;
  std::uint32_t count_ = 0;
};

}  // namespace huff::bitio
