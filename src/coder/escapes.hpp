// Most tuples take a fast path without a branch. These find and move the few that do not, in a pass of their own.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "bitio/bytes.hpp"

namespace huff::coder {

/// Calls `visit(index)` for each value that equals `wanted`, in order. It compares 64 at a time and walks the ones of
/// a word, for matches that are too frequent for a branch on each value and too rare to treat every value as one.
template <class T, class Visit>
void for_each_equal(std::span<const T> values, T wanted, Visit visit) {
  constexpr std::size_t kStep = 64;
  constexpr std::uint64_t kGatherLowBits = 0x0102'0408'1020'4080;
  std::size_t start = 0;
  for (; start + kStep <= values.size(); start += kStep) {
    std::array<std::uint8_t, kStep> equal;
    for (std::size_t i = 0; i < kStep; ++i) equal[i] = values[start + i] == wanted;
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < kStep; i += 8) word |= load_le<std::uint64_t>(&equal[i]) * kGatherLowBits >> 56 << i;
    for (; word != 0; word &= word - 1) visit(start + static_cast<std::size_t>(std::countr_zero(word)));
  }
  for (; start < values.size(); ++start) {
    if (values[start] == wanted) visit(start);
  }
}

/// Copies a tuple of 2 to 8 bytes, and not a byte more, in two overlapping moves.
inline void copy_tuple(const std::uint8_t* from, std::size_t order, std::uint8_t* to) {
  if (order >= 4) {
    std::memcpy(to, from, 4);
    std::memcpy(to + order - 4, from + order - 4, 4);
  } else {
    std::memcpy(to, from, 2);
    std::memcpy(to + order - 2, from + order - 2, 2);
  }
}

}  // namespace huff::coder
