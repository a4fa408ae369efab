// What each level does in the prediction model.
#pragma once

#include <array>
#include <cstddef>

#include "huff/limits.hpp"

namespace huff::models::predict {

struct Effort {
  std::size_t order;        ///< Of a linear predictor.
  std::size_t stretches;    ///< How many the length of its frames is tried on.
  std::size_t frame_step;   ///< The ratio of one length that is tried to the next.
  std::size_t longest_row;  ///< In bytes.
  std::size_t windows;      ///< How many a layout is tried on, if its records are small.
};

constexpr Effort effort_of(int level) {
  constexpr std::size_t kKiB = 1 << 10;
  constexpr std::array<Effort, kBestLevel> kEfforts{{
      {4, 1, 4, 16 * kKiB, 8},
      {4, 1, 4, 32 * kKiB, 8},
      {4, 2, 4, 64 * kKiB, 12},
      {8, 2, 4, 64 * kKiB, 12},
      {8, 3, 4, 64 * kKiB, 16},
      {12, 4, 2, 128 * kKiB, 24},
      {16, 8, 2, 256 * kKiB, 32},
      {24, 16, 2, 256 * kKiB, 64},
      {32, 64, 2, 256 * kKiB, 128},
  }};
  return kEfforts[static_cast<std::size_t>(level - kFastestLevel)];
}

}  // namespace huff::models::predict
