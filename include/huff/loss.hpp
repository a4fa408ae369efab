#pragma once

#include <cstdint>

namespace huff {

/// A range of salvaged contents that holds zeros in place of what was lost.
struct Loss {
  std::uint64_t offset = 0;
  std::uint64_t bytes = 0;

  /// If not, `bytes` is a guess, which may be 0, and what follows may not be at its original offset.
  bool is_length_known = true;

  bool operator==(const Loss&) const = default;
};

}  // namespace huff
