// The codewords of a short stream, in plain bit strings. Lanes would cost it more bytes, and still fill no vector.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "bitio/bit_cursor.hpp"
#include "kernels/kernel.hpp"

namespace huff::kernels::portable {

/// So many codewords fit in 64 bits, beside the 7 that a byte may have left and a marker.
constexpr std::size_t kCodewordsAtOnce = bitio::BitCursor::kMostBits / kMaxByteCodeLength;
constexpr std::size_t kSymbolsAtOnce = kCodewordsAtOnce * kStrands;

[[gnu::always_inline]] inline std::size_t encode_strand(Bytes symbols, const ByteCodewords& code, MutableBytes room) {
  bitio::BitCursor out(room.data());
  const auto put = [&](std::size_t i) {
    out.add(bitio::value_of(code[symbols[i]]), bitio::length_of(code[symbols[i]]));
  };
  std::size_t i = 0;
  for (; i + kSymbolsAtOnce <= symbols.size(); i += kSymbolsAtOnce, out.flush()) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kCodewordsAtOnce; ++k) put(i + k * kStrands);
  }
  for (; i < symbols.size(); i += kStrands) put(i);
  return out.finish().size();
}

[[gnu::always_inline]] inline void decode_strands(const std::uint8_t* bytes, const ByteTable::ByPrefix& entries,
                                                  std::uint32_t prefix_bits, BitPlaces& places, MutableBytes symbols) {
  const auto window_at = [&](std::size_t place) {
    return byte_swap(load_le<std::uint64_t>(bytes + place / 8)) << place % 8;
  };
  const auto take = [&](std::uint64_t& window) {
    const std::uint32_t entry = entries[static_cast<std::size_t>(window >> (64 - prefix_bits))];
    window <<= entry % 64;
    return static_cast<std::uint8_t>(entry >> 8);
  };
  // A one at the bottom of a window rises with each codeword, and so counts their bits.
  const auto taken = [](std::uint64_t window) { return static_cast<std::size_t>(__builtin_ctzll(window)); };

  BitPlaces at = places;
  std::size_t done = 0;
  for (; done + kSymbolsAtOnce <= symbols.size(); done += kSymbolsAtOnce) {
    std::array<std::uint64_t, kStrands> windows;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kStrands; ++k) windows[k] = window_at(at[k]) | 1;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kSymbolsAtOnce; ++i) symbols[done + i] = take(windows[i % kStrands]);
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kStrands; ++k) at[k] += taken(windows[k]);
  }
  places = at;
  for (; done < symbols.size(); ++done) {
    std::uint64_t window = window_at(places[done % kStrands]) | 1;
    symbols[done] = take(window);
    places[done % kStrands] += taken(window);
  }
}

}  // namespace huff::kernels::portable
