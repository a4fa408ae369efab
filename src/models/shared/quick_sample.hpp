// Asking all models for estimates takes longer than coding a few dozen KiB does. So a small piece first gets a sample
// of 1 KiB, in which a model may recognise its own kind of data.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/shared/sample.hpp"

namespace huff::models {

class QuickSample {
 public:
  static constexpr std::size_t kWindow = 32;
  static constexpr std::size_t kWindows = 32;

  QuickSample(Bytes its_block, const kernels::Kernel& kernel);
  QuickSample(const QuickSample&) = delete;  // `bytes` may point into it.
  QuickSample& operator=(const QuickSample&) = delete;

  Bytes block;
  Bytes bytes;  ///< Windows from all over the block, each at a multiple of 4; or all of it.
  kernels::Histogram counts;
  Bits entropy;  ///< Of the block, by those.

 private:
  std::array<std::uint8_t, kWindows * kWindow> copy_;
};

}  // namespace huff::models
