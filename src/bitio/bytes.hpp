// The vocabulary of every layer: spans of bytes, little-endian fields, and the error for input that breaks the format.
#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>
#include <string_view>

namespace huff {

using Bytes = std::span<const std::uint8_t>;
using MutableBytes = std::span<std::uint8_t>;

inline std::string_view as_text(Bytes bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

/// Thrown by whichever layer finds a rule of the format broken. The container adds the place.
class Malformed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool rule_holds, const char* otherwise) {
  if (!rule_holds) [[unlikely]] {
    throw Malformed(otherwise);
  }
}

template <std::unsigned_integral T>
constexpr T byte_swap(T value) {
  if constexpr (sizeof(T) == 2) return __builtin_bswap16(value);
  if constexpr (sizeof(T) == 4) return __builtin_bswap32(value);
  if constexpr (sizeof(T) == 8) return __builtin_bswap64(value);
  return value;
}

/// Reads a little-endian number of `kSize` bytes at any alignment.
template <std::unsigned_integral T, std::size_t kSize = sizeof(T)>
T load_le(const std::uint8_t* from) {
  T value = 0;
  std::memcpy(&value, from, kSize);
  return std::endian::native == std::endian::little ? value : byte_swap(value);
}

/// Writes the low `kSize` bytes of `value`, least significant first.
template <std::unsigned_integral T, std::size_t kSize = sizeof(T)>
void store_le(std::uint8_t* to, T value) {
  if constexpr (std::endian::native != std::endian::little) value = byte_swap(value);
  std::memcpy(to, &value, kSize);
}

}  // namespace huff
