#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"

namespace huff::codes {

/// Some of the 256 byte values, in order. A short stream uses few of them, and its code is built from those alone.
class ByteSet {
 public:
  ByteSet() = default;

  /// Those whose entry is not zero.
  template <class T>
  explicit ByteSet(const std::array<T, 256>& entries) {
    std::array<std::uint8_t, 256> flags;
    for (std::size_t i = 0; i < flags.size(); ++i) flags[i] = entries[i] != 0;
    std::size_t size = 0;
    for (std::size_t first = 0; first < flags.size(); first += 8) {
      const auto set = static_cast<std::size_t>(load_le<std::uint64_t>(&flags[first]) * 0x0102'0408'1020'4080 >> 56);
      store_le(&members_[size], kPlacesOfOnes[set] + first * kEachByte);
      size += static_cast<std::size_t>(load_le<std::uint64_t>(&flags[first]) * kEachByte >> 56);
    }
    size_ = size;
  }

  [[nodiscard]] Bytes members() const { return {members_.data(), size_}; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  static constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101;

  /// For each byte, the places of its ones as the bytes of a number.
  static constexpr auto kPlacesOfOnes = [] {
    std::array<std::uint64_t, 256> places{};
    for (unsigned set = 1; set < places.size(); ++set)
      places[set] = places[set & (set - 1)] << 8 | static_cast<unsigned>(std::countr_zero(set));
    return places;
  }();

  std::array<std::uint8_t, 256> members_;
  std::size_t size_ = 0;
};

}  // namespace huff::codes
