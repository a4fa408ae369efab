// A call names its target by the distance from itself, so every call of one function has other bytes. With the position
// added they are all the same, and Lempel-Ziv finds them. These are the rules of "Machine code" in docs/format.md.
#pragma once

#include <cstddef>
#include <cstdint>

namespace huff::models::machine_code {

/// Which instructions are converted. Its value is the first byte of the payload.
enum class Filter : std::uint8_t {
  x86_32,  ///< Calls.
  x86_64,  ///< Calls, and operands that are relative to the instruction pointer.
  arm64,   ///< BL. This and the next three values stand for instructions that start 0 to 3 bytes into the block.
};

constexpr std::size_t kArm64Width = 4;
constexpr std::size_t kFilterCount = static_cast<std::size_t>(Filter::arm64) + kArm64Width;

constexpr Filter arm64_from(std::size_t head) {
  return static_cast<Filter>(static_cast<std::size_t>(Filter::arm64) + head);
}

constexpr std::size_t head_of_arm64(Filter filter) {
  return static_cast<std::size_t>(filter) - static_cast<std::size_t>(Filter::arm64);
}

}  // namespace huff::models::machine_code
