// The roughness of data at a distance is about the number of bits in which its bytes differ from those that far on. It
// is low at the size of a record and at the length of a row, and it is lower for the high byte of a number than for the
// low byte. It is measured on windows from all over a block.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/shared/bits.hpp"
#include "models/shared/loops/loops.hpp"
#include "models/shared/sample.hpp"

namespace huff::models {

/// Number `index` of `count` places that are spread over `bytes`, each at a multiple of `step`.
inline const std::uint8_t* place_in(Bytes bytes, std::size_t index, std::size_t count, std::size_t step) {
  return &bytes[window_start(index, bytes.size() / count) / step * step];
}

template <std::size_t kCount>
std::array<const std::uint8_t*, kCount> places_in(Bytes bytes, std::size_t step) {
  std::array<const std::uint8_t*, kCount> places;
  for (std::size_t i = 0; i < kCount; ++i) places[i] = place_in(bytes, i, kCount, step);
  return places;
}

class Roughness {
 public:
  static constexpr std::size_t kWindow = shared::NumberLoops::kWindow;
  static constexpr std::size_t kMostWindows = shared::NumberLoops::kMostWindows;
  using ByPosition = shared::NumberLoops::WindowSums;

  /// The windows start at multiples of `step`. The block must be longer than a window and the farthest distance.
  Roughness(const kernels::Kernel& kernel, Bytes block, std::size_t farthest, std::size_t windows = kMostWindows,
            std::size_t step = 1)
      : loops_(shared::loops_of(kernel)), windows_(windows) {
    assert(windows <= kMostWindows && block.size() > kWindow + farthest);
    const Bytes starts = block.first(block.size() - kWindow - farthest);
    for (std::size_t i = 0; i < windows; ++i) places_[i] = place_in(starts, i, windows, step);
  }

  [[nodiscard]] Bits at(std::size_t distance) const {
    ByPosition unused;
    return {loops_.roughness(std::span(places_).first(windows_), distance, unused)};
  }

  /// The same in bits for each position in a window.
  [[nodiscard]] ByPosition by_position(std::size_t distance) const {
    ByPosition sums;
    loops_.roughness(std::span(places_).first(windows_), distance, sums);
    return sums;
  }

 private:
  const shared::NumberLoops& loops_;
  std::size_t windows_;
  std::array<const std::uint8_t*, kMostWindows> places_;
};

}  // namespace huff::models
