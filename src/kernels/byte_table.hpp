#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "bitio/code_shape.hpp"

namespace huff::kernels {

/// The longest codeword for a byte. Twelve bits keep a look-up table within the first-level cache, and let three vector
/// registers hold all that is needed to find a length.
constexpr std::uint32_t kMaxByteCodeLength = 12;

/// A complete code over bytes, ready for decoding.
class ByteTable {
 public:
  /// An entry holds a symbol in its high byte and the length of its codeword in its low byte.
  /// One more entry follows the last, so that any of them can be loaded as 32 bits.
  static constexpr std::size_t kPrefixes = std::size_t{1} << kMaxByteCodeLength;
  using ByPrefix = std::array<std::uint16_t, kPrefixes + 1>;

  /// Starts on a new code. The caller then fills in `symbols`.
  void reset(const bitio::CodeShape& shape) {
    shape_ = shape;
    filled_bits_ = 0;
  }

  [[nodiscard]] const bitio::CodeShape& shape() const { return shape_; }

  /// The entry for each value of the next `bits`, which no codeword may exceed. Built on first use, since some kernels
  /// do without.
  const ByPrefix& by_prefix(std::uint32_t bits = kMaxByteCodeLength);

  alignas(64) std::array<std::uint8_t, 256> symbols{};  ///< In order of rank.

 private:
  alignas(64) ByPrefix by_prefix_;
  bitio::CodeShape shape_;
  std::uint32_t filled_bits_ = 0;
};

}  // namespace huff::kernels
