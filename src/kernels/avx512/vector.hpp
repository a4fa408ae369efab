#pragma once

// GCC 12 warns about the deliberately undefined operands in its own intrinsics.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <immintrin.h>

#include <array>
#include <cstddef>
#include <cstdint>
#pragma GCC diagnostic pop

#include "kernels/avx512/avx512.hpp"

namespace huff::kernels::avx512 {

/// __m512i without the aliasing attribute, which a template argument would drop with a warning.
using Vector = long long __attribute__((vector_size(64)));  // NOLINT(google-runtime-int)

constexpr std::size_t kLanesPerVector = 32;

HUFF_AVX512 inline Vector load(const void* from) { return _mm512_loadu_si512(from); }
HUFF_AVX512 inline void store(void* to, Vector vector) { _mm512_storeu_si512(to, vector); }
HUFF_AVX512 inline Vector splat_byte(char value) { return _mm512_set1_epi8(value); }
HUFF_AVX512 inline Vector splat_word(std::int16_t value) { return _mm512_set1_epi16(value); }
HUFF_AVX512 inline std::size_t population(std::uint64_t mask) { return static_cast<std::size_t>(_mm_popcnt_u64(mask)); }

/// The elements `formula(0)`, `formula(1)`, ... of one register, worked out at compile time.
template <class Element, class Formula>
consteval std::array<Element, 64 / sizeof(Element)> pattern(Formula formula) {
  std::array<Element, 64 / sizeof(Element)> elements{};
  for (std::size_t i = 0; i < elements.size(); ++i) elements[i] = static_cast<Element>(formula(i));
  return elements;
}

/// A table of 256 bytes in four registers.
struct ByteMap {
  std::array<Vector, 4> quarters;

  /// For indices below 128; the top bit is ignored.
  [[nodiscard]] HUFF_AVX512 Vector look_up_low(Vector indices) const {
    return _mm512_permutex2var_epi8(quarters[0], indices, quarters[1]);
  }

  [[nodiscard]] HUFF_AVX512 Vector look_up(Vector indices) const {
    const Vector high = _mm512_permutex2var_epi8(quarters[2], indices, quarters[3]);
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(indices), look_up_low(indices), high);
  }
};

/// Thirty-two 32-bit numbers, as a register of their low halves and one of their high halves.
struct Halves {
  Vector low;
  Vector high;

  HUFF_AVX512 static Halves load_from(const std::uint32_t* numbers) {
    static constexpr auto kLow = pattern<std::uint16_t>([](std::size_t i) { return 2 * i; });
    static constexpr auto kHigh = pattern<std::uint16_t>([](std::size_t i) { return 2 * i + 1; });
    const Vector first = load(numbers);
    const Vector second = load(numbers + 16);
    return {_mm512_permutex2var_epi16(first, load(&kLow), second),
            _mm512_permutex2var_epi16(first, load(&kHigh), second)};
  }

  HUFF_AVX512 void store_to(std::uint32_t* numbers) const {
    static constexpr auto kFirst = pattern<std::uint16_t>([](std::size_t i) { return i / 2 + i % 2 * 32; });
    static constexpr auto kSecond = pattern<std::uint16_t>([](std::size_t i) { return i / 2 + i % 2 * 32 + 16; });
    store(numbers, _mm512_permutex2var_epi16(low, load(&kFirst), high));
    store(numbers + 16, _mm512_permutex2var_epi16(low, load(&kSecond), high));
  }
};

/// Thirty-two lanes in registers.
struct LaneState {
  Halves queue;
  Vector spare;

  HUFF_AVX512 static LaneState load_from(const bitio::Lanes& lanes, std::size_t lane) {
    return {Halves::load_from(&lanes.queue[lane]), Halves::load_from(&lanes.spare[lane]).low};
  }

  HUFF_AVX512 void store_to(bitio::Lanes& lanes, std::size_t lane) const {
    queue.store_to(&lanes.queue[lane]);
    Halves{spare, Vector{}}.store_to(&lanes.spare[lane]);
  }
};

}  // namespace huff::kernels::avx512
