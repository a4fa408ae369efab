#pragma once

#include <arm_neon.h>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "kernels/neon/neon.hpp"

namespace huff::kernels::neon {

constexpr std::size_t kLanesPerVector = 8;
constexpr std::size_t kLanesPerPair = 2 * kLanesPerVector;

inline uint8x16_t as_bytes(uint16x8_t words) { return vreinterpretq_u8_u16(words); }
inline uint16x8_t as_words(uint8x16_t bytes) { return vreinterpretq_u16_u8(bytes); }

/// Shifts each word left by the low byte of its count, or right if that is negative.
inline uint16x8_t shifted(uint16x8_t words, uint8x16_t counts) {
  return vshlq_u16(words, vreinterpretq_s16_u8(counts));
}

/// NEON counts the ones of a number only in a vector register, which takes longer than a look-up.
inline constexpr auto kOnes = [] {
  std::array<std::uint8_t, 256> ones{};
  for (unsigned set = 0; set < ones.size(); ++set) ones[set] = static_cast<std::uint8_t>(std::popcount(set));
  return ones;
}();

/// A bit for each byte that is all ones, the first lowest.
inline std::uint32_t bits_of(uint8x16_t first, uint8x16_t second) {
  const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040'2010'0804'0201));
  uint8x16_t sums = vpaddq_u8(first & weights, second & weights);
  sums = vpaddq_u8(sums, sums);
  return vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(sums, sums)), 0);
}

/// Sixteen lanes of bitio::Lanes, as two vectors. Small numbers take a byte: the even ones belong to the first vector
/// and the odd ones to the second.
struct LanePair {
  uint16x8x2_t low;
  uint16x8x2_t high;
  uint8x16_t spare;

  static LanePair load_from(const bitio::Lanes& lanes, std::size_t lane) {
    const uint16x8x2_t first = halves_of(&lanes.queue[lane]);
    const uint16x8x2_t second = halves_of(&lanes.queue[lane + kLanesPerVector]);
    return {
        {first.val[0], second.val[0]},
        {first.val[1], second.val[1]},
        low_bytes_of({halves_of(&lanes.spare[lane]).val[0], halves_of(&lanes.spare[lane + kLanesPerVector]).val[0]})};
  }

  void store_to(bitio::Lanes& lanes, std::size_t lane) const {
    for (std::size_t i = 0; i < 2; ++i, lane += kLanesPerVector) {
      store_halves({low.val[i], high.val[i]}, &lanes.queue[lane]);
      store_halves({as_words(for_vector(i, spare)) & 0xFF, vdupq_n_u16(0)}, &lanes.spare[lane]);
    }
  }

  /// The low and the high halves of eight numbers.
  static uint16x8x2_t halves_of(const std::uint32_t* numbers) {
    return vuzpq_u16(vreinterpretq_u16_u32(vld1q_u32(numbers)), vreinterpretq_u16_u32(vld1q_u32(numbers + 4)));
  }

  static uint8x16_t low_bytes_of(const uint16x8x2_t& words) {
    return vtrn1q_u8(as_bytes(words.val[0]), as_bytes(words.val[1]));
  }

  /// One vector's bytes, as the low bytes of its words.
  static uint8x16_t for_vector(std::size_t i, uint8x16_t bytes) { return i == 0 ? bytes : vrev16q_u8(bytes); }

  /// One vector's bytes, as masks for its words.
  static uint16x8_t mask_for(std::size_t i, uint8x16_t bytes) {
    return as_words(i == 0 ? vtrn1q_u8(bytes, bytes) : vtrn2q_u8(bytes, bytes));
  }

  /// The lanes whose bytes are all ones: the first vector's in the low byte, and the second's in the high one.
  static unsigned sets_of(uint8x16_t bytes) {
    return vaddvq_u16(as_words(bytes) & uint16x8_t{0x0101, 0x0202, 0x0404, 0x0808, 0x1010, 0x2020, 0x4040, 0x8080});
  }

 private:
  static void store_halves(const uint16x8x2_t& halves, std::uint32_t* numbers) {
    vst1q_u32(numbers, vreinterpretq_u32_u16(vzip1q_u16(halves.val[0], halves.val[1])));
    vst1q_u32(numbers + 4, vreinterpretq_u32_u16(vzip2q_u16(halves.val[0], halves.val[1])));
  }
};

/// All lanes in that form, for as long as it lives.
class LanePairs {
 public:
  explicit LanePairs(bitio::Lanes& lanes) : lanes_(lanes) {
    for (std::size_t lane = 0; lane < lanes.count; lane += kLanesPerPair)
      (*this)[lane] = LanePair::load_from(lanes, lane);
  }
  LanePairs(const LanePairs&) = delete;
  LanePairs& operator=(const LanePairs&) = delete;
  ~LanePairs() {
    for (std::size_t lane = 0; lane < lanes_.count; lane += kLanesPerPair) (*this)[lane].store_to(lanes_, lane);
  }

  LanePair& operator[](std::size_t lane) { return pairs_[lane / kLanesPerPair]; }

 private:
  bitio::Lanes& lanes_;
  std::array<LanePair, bitio::kMaxLanes / kLanesPerPair> pairs_;
};

}  // namespace huff::kernels::neon
