// Arithmetic in GF(256), with the polynomial x^8 + x^4 + x^3 + x^2 + 1. Adding is exclusive or.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace huff::container::parity {

struct Logarithms {
  std::array<std::uint8_t, 256> of{};
  std::array<std::uint8_t, 510> power{};  ///< Of x, twice over, so that a sum of logarithms needs no reduction.
};

inline constexpr Logarithms kLogarithms = [] {
  Logarithms tables;
  for (unsigned exponent = 0, value = 1; exponent < 255; ++exponent, value = value << 1 ^ (value >= 0x80 ? 0x11D : 0)) {
    tables.of[value] = static_cast<std::uint8_t>(exponent);
    tables.power[exponent] = tables.power[exponent + 255] = static_cast<std::uint8_t>(value);
  }
  return tables;
}();

constexpr std::uint8_t multiply(std::size_t a, std::size_t b) {
  return a == 0 || b == 0 ? 0 : kLogarithms.power[std::size_t{kLogarithms.of[a]} + kLogarithms.of[b]];
}

/// `a` must not be 0.
constexpr std::uint8_t inverse(std::size_t a) { return kLogarithms.power[255 - std::size_t{kLogarithms.of[a]}]; }

/// The factor of a code's data shard in one of its parity shards. These form a Cauchy matrix, of which every square
/// part has an inverse. So any n parity shards restore any n data shards. `row + column` must be below 255.
constexpr std::uint8_t factor_of(std::size_t row, std::size_t column) { return inverse((255 - row) ^ column); }

}  // namespace huff::container::parity
