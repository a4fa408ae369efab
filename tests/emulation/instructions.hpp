// The AVX-512 instructions that the kernel uses and SIMDe 0.7 lacks, each as a plain loop over the elements. They take
// their arguments in the order of the intrinsics. A word has 16 bits, and bit i of a mask selects element i.
#pragma once

#include <immintrin.h>

#include <cstddef>
#include <cstdint>
#include <cstring>

namespace huff::emulation {

// Views of a register. A cast between two of the same size keeps the bits.
using Vector = long long __attribute__((vector_size(64)));  // NOLINT(google-runtime-int)
using Bytes = std::uint8_t __attribute__((vector_size(64)));
using Words = std::uint16_t __attribute__((vector_size(64)));
using DoubleWords = std::uint32_t __attribute__((vector_size(64)));
using SixteenBytes = std::uint8_t __attribute__((vector_size(16)));
using SixteenWords = std::uint16_t __attribute__((vector_size(32)));

constexpr std::size_t kWordCount = 32;
constexpr unsigned kWordBits = 16;

inline bool selects(std::uint64_t mask, std::size_t element) { return (mask >> element & 1) != 0; }

inline std::uint64_t mask_and(std::uint64_t a, std::uint64_t b) { return a & b; }
inline std::uint64_t mask_and_not(std::uint64_t inverted, std::uint64_t b) { return ~inverted & b; }
inline std::uint64_t mask_or(std::uint64_t a, std::uint64_t b) { return a | b; }
inline std::uint64_t mask_xnor(std::uint64_t a, std::uint64_t b) { return ~(a ^ b); }
inline std::uint64_t join_masks(std::uint64_t high, std::uint64_t low) { return high << 32 | (low & 0xFFFF'FFFF); }

/// One bit for each element of a vector comparison, set where it holds.
template <class Comparison>
std::uint64_t mask_of(Comparison holds) {
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < sizeof(holds) / sizeof(holds[0]); ++i) {
    if (holds[i] != 0) mask |= std::uint64_t{1} << i;
  }
  return mask;
}

inline std::uint64_t unequal_bytes(Vector a, Vector b) {
  return mask_of(reinterpret_cast<Bytes>(a) != reinterpret_cast<Bytes>(b));
}

inline std::uint32_t greater_words(Vector a, Vector b) {
  return static_cast<std::uint32_t>(mask_of(reinterpret_cast<Words>(a) > reinterpret_cast<Words>(b)));
}

inline __m128i truncate_words_to_bytes(__m256i words) {
  return reinterpret_cast<__m128i>(__builtin_convertvector(reinterpret_cast<SixteenWords>(words), SixteenBytes));
}

inline Vector widen_bytes_to_32_bits(__m128i bytes) {
  return reinterpret_cast<Vector>(__builtin_convertvector(reinterpret_cast<SixteenBytes>(bytes), DoubleWords));
}

inline Vector extend_with_zeros(__m128i low) {
  Vector result{};
  std::memcpy(&result, &low, sizeof(low));
  return result;
}

/// Packs the selected elements of `source` at the front. The places after them keep the elements of `background`.
template <class Elements>
Vector compress(Vector background, std::uint64_t mask, Vector source) {
  const auto elements = reinterpret_cast<Elements>(source);
  auto result = reinterpret_cast<Elements>(background);
  std::size_t packed = 0;
  for (std::size_t i = 0; i < sizeof(elements) / sizeof(elements[0]); ++i) {
    if (selects(mask, i)) result[packed++] = elements[i];
  }
  return reinterpret_cast<Vector>(result);
}

/// Deals the first elements of `source` out to the selected places. The others keep the elements of `background`.
template <class Elements>
Vector expand(Vector background, std::uint64_t mask, Vector source) {
  const auto elements = reinterpret_cast<Elements>(source);
  auto result = reinterpret_cast<Elements>(background);
  std::size_t dealt = 0;
  for (std::size_t i = 0; i < sizeof(elements) / sizeof(elements[0]); ++i) {
    if (selects(mask, i)) result[i] = elements[dealt++];
  }
  return reinterpret_cast<Vector>(result);
}

/// The other words are zero. Like the instruction, this does not touch their memory, which may be unmapped.
inline Vector load_selected_words(std::uint32_t mask, const void* from) {
  Words result{};
  for (std::size_t i = 0; i < kWordCount; ++i) {
    std::uint16_t word = 0;
    if (selects(mask, i)) std::memcpy(&word, static_cast<const std::byte*>(from) + i * sizeof(word), sizeof(word));
    result[i] = word;
  }
  return reinterpret_cast<Vector>(result);
}

/// Like the instruction, this does not touch the memory of the other words.
inline void store_selected_words(void* to, std::uint32_t mask, Vector source) {
  for (std::size_t i = 0; i < kWordCount; ++i) {
    const std::uint16_t word = reinterpret_cast<Words>(source)[i];
    if (selects(mask, i)) std::memcpy(static_cast<std::byte*>(to) + i * sizeof(word), &word, sizeof(word));
  }
}

/// Word `i` of each register, joined into one 32-bit number.
inline std::uint32_t joined_words(Vector high, Vector low, std::size_t i) {
  return std::uint32_t{reinterpret_cast<Words>(high)[i]} << kWordBits | reinterpret_cast<Words>(low)[i];
}

/// Shifts each word of `high` left by its count modulo 16, and fills it from the top of the word of `low`.
inline Vector funnel_shift_left(Vector high, Vector low, Vector counts) {
  Words result{};
  for (std::size_t i = 0; i < kWordCount; ++i) {
    const unsigned count = reinterpret_cast<Words>(counts)[i] % kWordBits;
    result[i] = static_cast<std::uint16_t>(joined_words(high, low, i) >> (kWordBits - count));
  }
  return reinterpret_cast<Vector>(result);
}

/// Shifts each word of `low` right by its count modulo 16, and fills it from the bottom of the word of `high`.
inline Vector funnel_shift_right(Vector low, Vector high, Vector counts) {
  Words result{};
  for (std::size_t i = 0; i < kWordCount; ++i) {
    const unsigned count = reinterpret_cast<Words>(counts)[i] % kWordBits;
    result[i] = static_cast<std::uint16_t>(joined_words(high, low, i) >> count);
  }
  return reinterpret_cast<Vector>(result);
}

}  // namespace huff::emulation
