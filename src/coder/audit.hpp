#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::coder {

/// Is told, during decoding, what the bytes of a payload were spent on. What it is not told of is framing.
class Audit {
 public:
  virtual ~Audit() = default;

  /// Symbols that share a code occurred so often, and took `bits` in all.
  virtual void symbols(std::span<const std::uint32_t> counts, std::uint64_t bits) = 0;

  /// Bits that are stored as they are because the model takes them for random.
  virtual void plain_bits(std::uint64_t bits) = 0;

  virtual void table(std::size_t bytes) = 0;
};

}  // namespace huff::coder
