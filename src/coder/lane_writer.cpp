#include "coder/lane_writer.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "platform/scale.hpp"

namespace huff::coder {

std::size_t lane_count_for(std::uint64_t bits) {
  constexpr std::uint64_t kMinBitsPerLane = 8 * scaled(1200);  // Keeps the waste to a quarter of a percent.
  return std::bit_floor(
      static_cast<std::size_t>(std::clamp<std::uint64_t>(bits / kMinBitsPerLane, 1, bitio::kMaxLanes)));
}

// The time falls as symbols / lanes and the waste grows as lanes, so the best count grows as the root of the symbols.
std::size_t many_lanes_for(std::uint64_t bits, std::size_t symbols) {
  constexpr std::uint64_t kMinBitsPerLane = 8 * std::uint64_t{50};
  std::size_t lanes = lane_count_for(bits);
  while (lanes < bitio::kMaxLanes && 2 * lanes * kMinBitsPerLane <= bits && 12 * lanes * lanes <= symbols) lanes *= 2;
  return lanes;
}

template <class CodewordAt>
std::size_t LaneWriter::prepend_partial_round(std::size_t count, CodewordAt codeword_at) {
  const std::size_t partial = count % lanes_.count;
  const MutableBytes room = out_.room(kernels::encoding_room(partial));
  std::uint8_t* first = room.data() + room.size();
  for (std::size_t lane = partial; lane-- > 0;) lanes_.put(lane, codeword_at(count - partial + lane), first);
  out_.commit(static_cast<std::size_t>(room.data() + room.size() - first));
  return count - partial;
}

void LaneWriter::prepend(Bytes symbols, const kernels::ByteCodewords& code) {
  std::size_t left = prepend_partial_round(symbols.size(), [&](std::size_t i) { return code[symbols[i]]; });
  for (std::size_t count = 0; left > 0; left -= count) {
    count = std::min(left, kSymbolsAtOnce);
    const MutableBytes room = out_.room(kernels::encoding_room(count));
    out_.commit(kernel_.encode_bytes(symbols.first(left).last(count), code, lanes_, room));
  }
}

void LaneWriter::prepend(std::span<const bitio::Codeword> codewords) {
  const std::size_t left = prepend_partial_round(codewords.size(), [&](std::size_t i) { return codewords[i]; });
  out_.commit(kernel_.encode_wide(codewords.first(left), lanes_, out_.room(kernels::encoding_room(left))));
}

void LaneWriter::finish() {
  const std::size_t word_count = (out_.size() - size_before_) / sizeof(bitio::Word);
  const std::size_t state_bytes = lanes_.count * bitio::Lanes::kStateBytes;
  lanes_.store(out_.room(state_bytes));
  out_.commit(state_bytes);
  out_.prepend_varint(word_count);
  out_.prepend_byte(static_cast<std::uint8_t>(std::countr_zero(lanes_.count)));
}

}  // namespace huff::coder
