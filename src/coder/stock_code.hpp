#pragma once

#include <array>
#include <cstdint>

#include "kernels/kernel.hpp"

namespace huff::coder {

/// A code for all bytes that the format fixes, and that a short stream may use in place of a table.
struct StockCode {
  explicit StockCode(const std::array<std::uint8_t, 256>& its_lengths);

  std::array<std::uint8_t, 256> lengths;
  kernels::ByteCodewords codewords;
  kernels::ByteTable::ByPrefix by_prefix;  ///< Of kMaxByteCodeLength bits.
};

}  // namespace huff::coder
