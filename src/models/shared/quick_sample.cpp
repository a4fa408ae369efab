#include "models/shared/quick_sample.hpp"

#include <cstddef>
#include <cstring>
#include <iterator>

namespace huff::models {

QuickSample::QuickSample(Bytes its_block, const kernels::Kernel& kernel) : block(its_block), bytes(block) {
  if (const std::size_t stride = block.size() / kWindows; stride >= kWindow) {
    for (std::size_t i = 0; i < kWindows; ++i) {
      std::memcpy(&copy_[i * kWindow], &block[(i * stride + scatter(i, stride - kWindow)) / 4 * 4], kWindow);
    }
    bytes = copy_;
  }
  counts = kernel.count(bytes);
  entropy = estimated_bits(kernel, counts) * std::ssize(block) / std::ssize(bytes);
}

}  // namespace huff::models
