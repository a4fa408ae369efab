#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "container/parity/field.hpp"
#include "kernels/dispatch.hpp"

namespace huff::container::parity {

/// Every shard is a multiple of this size.
constexpr std::size_t kSmallestShard = 64;

struct Term {
  const std::uint8_t* shard;
  std::uint8_t factor;
};

/// As many as leave AVX2 the registers for their tables.
using Terms = std::array<Term, 4>;

/// The hot loop of parity, for one instruction set. See kernels/dispatch.hpp.
struct FieldLoops {
  static const FieldLoops kScalar, kAvx2, kAvx512, kNeon;

  /// Adds the product of each shard and its factor to `sum`, byte by byte.
  void (*add_products)(const Terms& terms, MutableBytes sum);
};

inline const FieldLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<FieldLoops>(kernel); }

/// A product is that of a byte's low half plus that of its high half, so two shuffles of 16 bytes look it up.
struct HalfProducts {
  std::array<std::uint8_t, 16> low;
  std::array<std::uint8_t, 16> high;
};

inline constexpr auto kHalfProducts = [] {
  std::array<HalfProducts, 256> all{};
  for (std::size_t factor = 0; factor < all.size(); ++factor) {
    for (std::size_t half = 0; half < 16; ++half) {
      all[factor].low[half] = multiply(factor, half);
      all[factor].high[half] = multiply(factor, half << 4);
    }
  }
  return all;
}();

}  // namespace huff::container::parity
