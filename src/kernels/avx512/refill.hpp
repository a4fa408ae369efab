#pragma once

#include <cstdint>

#include "kernels/avx512/vector.hpp"

namespace huff::kernels::avx512 {

/// Lanes::peek for 32 lanes. Only the low four bits of each word of `spare` count.
HUFF_AVX512 inline Vector peek(const Halves& queue, Vector spare) {
  return _mm512_shrdv_epi16(queue.low, queue.high, spare);
}

/// The second half of Lanes::take: the lanes in `due` append the next words.
HUFF_AVX512 inline void refill(Halves& queue, __mmask32 due, const std::uint8_t*& next) {
  Vector words = load(next);
  asm("" : "+v"(words));  // Expanding straight from memory is slower than after a load.
  queue.high = _mm512_mask_mov_epi16(queue.high, due, queue.low);
  queue.low = _mm512_mask_expand_epi16(queue.low, due, words);
  next += sizeof(bitio::Word) * population(due);
}

/// The first `lengths` bits of each window. Only the low four bits of each length count.
HUFF_AVX512 inline Vector leading_bits(Vector windows, Vector lengths) {
  return _mm512_shldv_epi16(Vector{}, windows, lengths);
}

}  // namespace huff::kernels::avx512
