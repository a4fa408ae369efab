#include "kernels/byte_table.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace huff::kernels {
namespace {

template <std::size_t kCount>
using Share = std::integral_constant<std::size_t, kCount>;

}  // namespace

const ByteTable::ByPrefix& ByteTable::by_prefix(std::uint32_t bits) {
  if (filled_bits_ == bits) return by_prefix_;
  std::uint16_t* next = by_prefix_.data();
  const std::uint8_t* symbol = symbols.data();
  for (std::uint32_t length = 1; length <= bits; ++length) {
    const std::uint16_t* const end = by_prefix_.data() + (shape_.end[length] >> (bitio::kWordBits - bits));
    const auto fill = [&](auto share) {
      while (next < end)
        next = std::fill_n(next, std::size_t{share}, static_cast<std::uint16_t>(*symbol++ * 256U + length));
    };
    // Most symbols have a small share, which as a constant is one store.
    switch (const std::size_t share = std::size_t{1} << (bits - length)) {
      case 1:
        fill(Share<1>{});
        break;
      case 2:
        fill(Share<2>{});
        break;
      case 4:
        fill(Share<4>{});
        break;
      case 8:
        fill(Share<8>{});
        break;
      default:
        fill(share);
    }
  }
  by_prefix_.back() = 0;
  filled_bits_ = bits;
  return by_prefix_;
}

}  // namespace huff::kernels
