#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::bitio {

/// Reads what BitWriter writes. Reading past the end throws Malformed.
class BitReader {
 public:
  explicit BitReader(Bytes bytes) : bytes_(bytes) {}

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

  /// Checks that nothing is left but the zeros that fill the last byte.
  void finish() const { require(8 * bytes_.size() - position_ < 8 && peek() == 0, "bits are left over"); }

 private:
  /// The next 32 bits, with zeros past the end.
  [[nodiscard]] std::uint32_t peek() const {
    const Bytes rest = bytes_.subspan(position_ / 8);
    std::array<std::uint8_t, 8> padded{};
    const bool near_end = rest.size() < padded.size();
    if (near_end) std::ranges::copy(rest, padded.begin());
    const std::uint64_t window = byte_swap(load_le<std::uint64_t>(near_end ? padded.data() : rest.data()));
    return static_cast<std::uint32_t>(window << (position_ % 8) >> 32);
  }

  void skip(int count) {
    position_ += static_cast<std::size_t>(count);
    require(position_ <= 8 * bytes_.size(), "a bit stream ends too early");
  }

  Bytes bytes_;
  std::size_t position_ = 0;
};

}  // namespace huff::bitio
