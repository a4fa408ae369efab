// Decoding codewords of up to 16 bits to their ranks, by a binary search for the length within one register.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/refill.hpp"
#include "kernels/rounds.hpp"

namespace huff::kernels::avx512 {
namespace {

class WideCode {
 public:
  HUFF_AVX512 explicit WideCode(const bitio::CodeShape& shape) {
    const std::uint32_t shortest = shape.length(0);
    alignas(64) std::array<std::uint16_t, kLanesPerVector> last_windows;
    last_windows.fill(0xFFFF);
    for (std::uint32_t length = shortest; length <= bitio::CodeShape::kMaxLength; ++length) {
      last_windows[length] = static_cast<std::uint16_t>(shape.end[length] - 1);
    }
    too_short_ = splat_word(static_cast<std::int16_t>(shortest - 1));
    last_windows_ = load(last_windows.data());
    rank_offsets_ = _mm512_maskz_loadu_epi16((1U << shape.rank_offset.size()) - 1, shape.rank_offset.data());
  }

  /// CodeShape::length.
  [[nodiscard]] HUFF_AVX512 Vector lengths(Vector windows) const {
    Vector too_short = too_short_;
#pragma GCC unroll 4
    for (std::int16_t step = 8; step > 0; step /= 2) {
      const Vector guess = _mm512_add_epi16(too_short, splat_word(step));
      const __mmask32 longer = _mm512_cmpgt_epu16_mask(windows, _mm512_permutexvar_epi16(guess, last_windows_));
      too_short = _mm512_mask_mov_epi16(too_short, longer, guess);
    }
    return _mm512_add_epi16(too_short, splat_word(1));
  }

  /// CodeShape::rank.
  [[nodiscard]] HUFF_AVX512 Vector ranks(Vector windows, Vector lengths) const {
    const Vector codewords = _mm512_srlv_epi16(windows, _mm512_sub_epi16(splat_word(16), lengths));
    return _mm512_add_epi16(codewords, _mm512_permutexvar_epi16(lengths, rank_offsets_));
  }

 private:
  Vector too_short_;
  Vector last_windows_;
  Vector rank_offsets_;
};

}  // namespace

HUFF_AVX512 Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes,
                                std::span<Rank> ranks) {
  const std::size_t count = lanes.count / kLanesPerVector;
  if (count == 0) return avx2::decode_wide(words, shape, lanes, ranks);

  const WideCode code(shape);
  std::array<LaneState, bitio::kMaxLanes / kLanesPerVector> states;
  for (std::size_t v = 0; v < count; ++v) states[v] = LaneState::load_from(lanes, v * kLanesPerVector);

  Rounds rounds(words, ranks.size(), lanes.count);
  for (; rounds.can_start(); rounds.finish()) {
    for (std::size_t v = 0; v < count; ++v) {
      auto& [queue, spare] = states[v];
      const Vector windows = peek(queue, spare);
      const Vector lengths = code.lengths(windows);
      const Vector left = _mm512_sub_epi16(spare, lengths);
      refill(queue, _mm512_movepi16_mask(left), rounds.next_word);
      spare = left & splat_word(15);
      store(&ranks[rounds.symbols_done + v * kLanesPerVector], code.ranks(windows, lengths));
    }
  }
  for (std::size_t v = 0; v < count; ++v) states[v].store_to(lanes, v * kLanesPerVector);
  return rounds.decoded();
}

}  // namespace huff::kernels::avx512
