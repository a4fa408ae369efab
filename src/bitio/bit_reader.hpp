#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "bitio/bytes.hpp"

namespace huff::bitio {

/// Reads what BitWriter writes. Reading past the end throws Malformed.
class BitReader {
 public:
  explicit BitReader(Bytes bytes) : bytes_(bytes) { refill(); }

  /// The next `count` bits, at most 32.
  std::uint32_t bits(int count) {
    const std::uint64_t value = std::uint64_t{peek()} >> (32 - count);
    skip(count);
    return static_cast<std::uint32_t>(value);
  }

  std::uint32_t gamma() {
    const int zeros = std::countl_zero(peek());
    require(zeros < 16, "a gamma code is too long");
    return bits(2 * zeros + 1);
  }

  std::uint32_t rice(int shift) {
    const int zeros = std::countl_zero(peek());
    require(zeros + shift < 32, "a Rice code is too long");
    return (static_cast<std::uint32_t>(zeros) << shift) + bits(zeros + 1 + shift) - (1U << shift);
  }

  [[nodiscard]] std::size_t remaining_bits() const { return 8 * bytes_.size() + static_cast<std::size_t>(count_); }

  /// Checks that nothing is left but the zeros that fill the last byte.
  void finish() const { require(bytes_.empty() && count_ < 8 && peek() == 0, "bits are left over"); }

 private:
  /// The next 32 bits, with zeros past the end.
  [[nodiscard]] std::uint32_t peek() const { return static_cast<std::uint32_t>(window_ >> 32); }

  void skip(int count) {
    require(count <= count_, "a bit stream ends too early");
    window_ <<= count;
    count_ -= count;
    if (count_ < 32) refill();
  }

  void refill() {
    if (bytes_.size() >= sizeof(std::uint32_t)) {
      window_ |= std::uint64_t{byte_swap(load_le<std::uint32_t>(bytes_.data()))} << (32 - count_);
      count_ += 32;
      bytes_ = bytes_.subspan(sizeof(std::uint32_t));
      return;
    }
    for (const std::uint8_t byte : std::exchange(bytes_, {})) window_ |= std::uint64_t{byte} << (64 - (count_ += 8));
  }

  Bytes bytes_;               ///< Those that are not in the window yet.
  std::uint64_t window_ = 0;  ///< The next `count_` bits, at its top.
  int count_ = 0;
};

}  // namespace huff::bitio
