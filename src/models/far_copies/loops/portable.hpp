#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "kernels/portable/vectors.hpp"
#include "models/far_copies/loops/loops.hpp"

namespace huff::models::far_copies::portable {

/// `Steps::first_set(flags)` is the place of the first of kRow bytes that is not zero, or kRow.
template <class Steps>
struct Marks {
  using Words = kernels::portable::Vectors<std::uint16_t, Steps::kVectorSize>;
  using Hashes = typename Words::Signed;

  /// Between the order of bytes in memory, the lowest first, and this processor's.
  static typename Words::Vector in_order(typename Words::Vector words) {
    return std::endian::native == std::endian::little ? words : words << 8 | words >> 8;
  }

  /// Of every second place. Zeros get 0, which as a signed number is far from the lowest.
  static Hashes hashes_at(const std::uint8_t* bytes) {
    const auto words_at = [](const std::uint8_t* from) {
      typename Words::Vector words;
      std::memcpy(&words, from, sizeof words);
      return in_order(words);
    };
    return Words::with_sign(words_at(bytes) * 0x9E37 + words_at(bytes + 2) * 0x6F4B);
  }

  /// The first marked place of a row. Given more rows, it tells only whether they have any.
  static std::size_t first_in(const std::uint8_t* bytes, std::size_t rows, std::int16_t limit) {
    const auto least = [&](std::size_t at) {
      Hashes lowest = hashes_at(bytes + at);
      for (std::size_t row = 1; row < rows; ++row) {
        const Hashes next = hashes_at(bytes + row * kRow + at);
        lowest = next < lowest ? next : lowest;
      }
      return lowest;
    };
    std::array<std::uint16_t, kRow / 2> flags;
    for (std::size_t at = 0; at < kRow; at += Steps::kVectorSize) {
      const auto even = Words::from(least(at) < limit);
      const auto odd = Words::from(least(at + 1) < limit);
      Words::store(&flags[at / 2], in_order((even & 0x00FF) | (odd & 0xFF00)));
    }
    return Steps::first_set(reinterpret_cast<const std::uint8_t*>(flags.data()));
  }
};

template <class Steps>
std::size_t find_marked(const std::uint8_t* bytes, std::size_t rows, int marked, std::uint32_t* offsets) {
  // Where marks are rare, most rows can be ruled out several at a time.
  constexpr std::size_t kAtOnce = 4;
  const bool are_rare = marked < 128;
  const auto limit = static_cast<std::int16_t>(INT16_MIN + marked);
  std::size_t count = 0;
  for (std::size_t first = 0; first < rows; first += kAtOnce) {
    const bool are_whole = first + kAtOnce <= rows;
    if (are_rare && are_whole && Marks<Steps>::first_in(bytes + first * kRow, kAtOnce, limit) == kRow) continue;
    for (std::size_t row = first; row < std::min(first + kAtOnce, rows); ++row) {
      const std::size_t place = Marks<Steps>::first_in(bytes + row * kRow, 1, limit);
      offsets[count] = static_cast<std::uint32_t>(row * kRow + place);
      count += place < kRow ? 1 : 0;
    }
  }
  return count;
}

}  // namespace huff::models::far_copies::portable
