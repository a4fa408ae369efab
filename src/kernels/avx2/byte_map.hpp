#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/avx2/vector.hpp"

namespace huff::kernels::avx2 {

/// Maps from bytes to bytes, by a shuffle for each row of 16 that is in use.
///
/// A shuffle gives zero for a negative index. So less a row's start, a byte finds its column in that row and in all
/// before it in its half of the map; and as each row is kept as its difference from the one before, they add up.
template <std::size_t kMaps>
class ByteMaps {
 public:
  using Map = std::array<std::uint8_t, 256>;

  /// `rows` has a bit for each that is in use.
  HUFF_AVX2 ByteMaps(const std::array<const Map*, kMaps>& maps, unsigned rows) {
    for (std::size_t half = 0; half < 2; ++half) {
      const std::size_t first = count_;
      for (std::size_t start = 0, last = 0; start < 128; start += 16) {
        if ((rows >> (8 * half + start / 16) & 1) == 0) continue;
        Row& row = rows_[count_++];
        row.start.fill(static_cast<std::uint8_t>(start));
        for (std::size_t k = 0; k < kMaps; ++k) {
          const std::uint8_t* const map = maps[k]->data() + 128 * half;
          const __m128i before = count_ > first + 1 ? load_half(map + last) : __m128i{};
          store_half(&row.differences[k], load_half(map + start) ^ before);
        }
        last = start;
      }
      if (half == 0) low_count_ = count_;
    }
  }

  static constexpr std::size_t kVectors = 8 / kMaps / 2;
  static constexpr std::size_t kStep = kVectors * sizeof(__m256i);

  /// Maps kStep bytes.
  [[gnu::always_inline]] HUFF_AVX2 void look_up(const std::uint8_t* from,
                                                const std::array<std::uint8_t*, kMaps>& to) const {
    // NOLINTBEGIN(modernize-avoid-c-arrays): a template argument would lose the vector's alignment.
    __m256i bytes[kVectors];
    __m256i sums[kMaps][kVectors]{};
    // NOLINTEND(modernize-avoid-c-arrays)
    for (std::size_t v = 0; v < kVectors; ++v) bytes[v] = load(from + 32 * v);
    for (std::size_t half = 0, i = 0; half < 2; ++half) {
      for (const std::size_t end = half == 0 ? low_count_ : count_; i < end; ++i) {
        for (std::size_t v = 0; v < kVectors; ++v) {
          const __m256i columns = _mm256_subs_epi8(bytes[v], load(&rows_[i].start));
          for (std::size_t k = 0; k < kMaps; ++k) {
            sums[k][v] ^=
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_half(&rows_[i].differences[k])), columns);
          }
        }
      }
      for (__m256i& some : bytes) some ^= _mm256_set1_epi8(INT8_MIN);
    }
    for (std::size_t k = 0; k < kMaps; ++k) {
      for (std::size_t v = 0; v < kVectors; ++v) store(to[k] + 32 * v, sums[k][v]);
    }
  }

 private:
  struct alignas(32) Row {
    std::array<std::uint8_t, 32> start;
    std::array<std::array<std::uint8_t, 16>, kMaps> differences;
  };

  std::array<Row, 16> rows_;
  std::size_t low_count_ = 0;
  std::size_t count_ = 0;
};

}  // namespace huff::kernels::avx2
