#pragma once

#include <cstdint>
#include <limits>

#include "container/dictionary.hpp"

namespace huff::container {

/// What a caller lets a file ask of the decoder.
struct DecodeLimits {
  std::uint64_t max_size = std::numeric_limits<std::uint64_t>::max();
  int max_reach_log = kMaxReachLog;
  Base* base = nullptr;
  const Dictionary* dictionary = nullptr;
  bool checks_parity = false;

  /// Throws Error unless a frame with these requirements can be decoded.
  void check(const kernels::Kernel& kernel, const FrameRequirements& requirements) const;

  /// What lies before such a frame for its far blocks, or null.
  [[nodiscard]] const Base* base_for(const FrameRequirements& requirements) const {
    return requirements.base || dictionary == nullptr ? base : &dictionary->base();
  }
};

}  // namespace huff::container
