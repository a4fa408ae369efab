// The units of estimates. They are integers, so every machine makes the same choices.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace huff::models {

struct Share {
  std::int64_t thousandths = 0;
};

constexpr Share percent(std::int64_t count) { return {10 * count}; }
constexpr Share per_mille(std::int64_t count) { return {count}; }

/// A size. Where it is called a price, it includes a charge for time.
struct Bits {
  std::int64_t count = 0;

  static constexpr Bits of_bytes(std::size_t bytes) { return {8 * static_cast<std::int64_t>(bytes)}; }

  /// More than any block takes, and still safe to add to and to multiply by a Share.
  static constexpr Bits unlimited() { return {std::int64_t{1} << 36}; }

  friend constexpr Bits operator+(Bits a, Bits b) { return {a.count + b.count}; }
  friend constexpr Bits operator-(Bits a, Bits b) { return {a.count - b.count}; }
  friend constexpr Bits operator*(Bits a, Share share) { return {a.count * share.thousandths / 1000}; }
  friend constexpr Bits operator*(Bits a, std::int64_t factor) { return {a.count * factor}; }
  friend constexpr Bits operator/(Bits a, std::int64_t divisor) { return {a.count / divisor}; }
  friend constexpr Share operator/(Bits part, Bits whole) { return {1000 * part.count / (whole.count + 1)}; }
  constexpr Bits& operator+=(Bits other) { return *this = *this + other; }
  constexpr Bits& operator-=(Bits other) { return *this = *this - other; }

  auto operator<=>(const Bits&) const = default;  // NOLINT(modernize-use-nullptr): it misreads the generated 0.
};

}  // namespace huff::models
