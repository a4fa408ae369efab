#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/few_lanes.hpp"
#include "kernels/portable/strands.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room) {
  const std::size_t width = lanes.count;
  if (width < 8) return portable::encode_few_lanes(symbols, code, lanes, room);
  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (std::size_t left = symbols.size(); left > 0; left -= width) {
    const std::uint8_t* round = &symbols[left - width];
#pragma GCC unroll 4
    for (std::size_t lane = width; lane-- > 0;) lanes.put(lane, code[round[lane]], first);
  }
  return static_cast<std::size_t>(end - first);
}

std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room) {
  const std::size_t last_lane = lanes.count - 1;
  std::uint8_t* const end = room.data() + room.size();
  std::uint8_t* first = end;
  for (std::size_t i = codewords.size(); i-- > 0;) lanes.put(i & last_lane, codewords[i], first);
  return static_cast<std::size_t>(end - first);
}

std::size_t encode_strand(Bytes symbols, const ByteCodewords& code, MutableBytes room) {
  return portable::encode_strand(symbols, code, room);
}

}  // namespace huff::kernels::scalar
