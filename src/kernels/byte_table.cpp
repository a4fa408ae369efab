#include "kernels/byte_table.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace huff::kernels {

const ByteTable::ByPrefix& ByteTable::by_prefix() {
  if (filled_) return by_prefix_;
  std::size_t prefix = 0;
  std::size_t rank = 0;
  for (std::uint32_t length = 1; length <= kMaxByteCodeLength; ++length) {
    const std::size_t end = shape_.end[length] >> (bitio::kWordBits - kMaxByteCodeLength);
    const std::size_t share = kPrefixes >> length;
    for (; prefix < end; prefix += share) {
      std::fill_n(&by_prefix_[prefix], share, static_cast<std::uint16_t>(symbols[rank++] * 256U + length));
    }
  }
  by_prefix_.back() = 0;
  filled_ = true;
  return by_prefix_;
}

}  // namespace huff::kernels
