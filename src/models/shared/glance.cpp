#include "models/shared/glance.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <iterator>
#include <numeric>

namespace huff::models {

Glance::Glance(Bytes its_block, Scratch& its_scratch) : block(its_block), scratch(its_scratch), bytes(block) {
  if (const std::size_t stride = block.size() / kWindows; stride >= kWindow) {
    for (std::size_t i = 0; i < kWindows; ++i) {
      std::memcpy(&copy_[i * kWindow], &block[(i * stride + scatter(i, stride - kWindow)) / 4 * 4], kWindow);
    }
    bytes = copy_;
  }
  counts = scratch.kernel.count(bytes);
  entropy = static_cast<Bits>(scratch.kernel.estimate_bits(counts)) * std::ssize(block) / std::ssize(bytes);
}

// A dark picture is printable too, but there neighbouring values are about equally common.
bool is_text(const kernels::Histogram& counts) {
  Bits printable = counts['\t'] + counts['\n'] + counts['\r'];
  Bits jaggedness = 0;
  for (std::size_t c = ' '; c <= '~'; ++c) {
    printable += counts[c];
    jaggedness += std::abs(Bits{counts[c]} - Bits{counts[c + 1]});
  }
  const Bits padding = std::min<Bits>(counts[0], printable / 2);  // As in a tar.
  return 16 * (printable + padding) > 15 * std::accumulate(counts.begin(), counts.end(), Bits{0}) &&
         2 * jaggedness > printable;
}

}  // namespace huff::models
