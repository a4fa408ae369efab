#pragma once

#include <array>
#include <cstdint>

#include "bitio/lanes.hpp"

namespace huff::bitio {

/// A complete canonical code as a decoder sees it. Codewords are in order of length, so the next 16 bits, read as a
/// number, tell the length; and codewords of one length are consecutive, so an offset turns one into its rank.
struct CodeShape {
  static constexpr std::uint32_t kMaxLength = kWordBits;

  /// The 16-bit windows below `end[n]` start with a codeword of at most n bits.
  std::array<std::uint32_t, kMaxLength + 1> end{};
  /// What to add to a codeword of n bits, modulo 2^16, to get its rank.
  std::array<std::uint16_t, kMaxLength + 1> rank_offset{};

  [[nodiscard]] std::uint32_t length(std::uint32_t window, std::uint32_t at_least = 1) const {
    while (window >= end[at_least]) ++at_least;
    return at_least;
  }

  [[nodiscard]] std::uint16_t rank(std::uint32_t window, std::uint32_t length) const {
    return static_cast<std::uint16_t>((window >> (kMaxLength - length)) + rank_offset[length]);
  }
};

}  // namespace huff::bitio
