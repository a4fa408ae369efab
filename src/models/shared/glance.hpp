// Ranking all models takes longer than coding a few dozen KiB does. So a small piece first gets a glance, at which a
// model may know its own kind.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/shared/sample.hpp"
#include "models/shared/scratch.hpp"

namespace huff::models {

class Glance {
 public:
  static constexpr std::size_t kWindow = 32;
  static constexpr std::size_t kWindows = 32;

  Glance(Bytes its_block, Scratch& its_scratch);
  Glance(const Glance&) = delete;  // `bytes` may point into it.
  Glance& operator=(const Glance&) = delete;

  Bytes block;
  Scratch& scratch;
  Bytes bytes;  ///< Windows from all over the block, each at a multiple of 4; or all of it.
  kernels::Histogram counts;
  Bits entropy;  ///< Of the block, by those.

 private:
  std::array<std::uint8_t, kWindows * kWindow> copy_;
};

bool is_text(const kernels::Histogram& counts);

}  // namespace huff::models
