#include "coder/lane_reader.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace huff::coder {
namespace {

std::size_t read_lane_count(bitio::ByteReader& in) {
  const int exponent = in.byte();
  require(exponent <= std::countr_zero(bitio::kMaxLanes), "a stream has too many lanes");
  return std::size_t{1} << exponent;
}

}  // namespace

LaneReader::LaneReader(const kernels::Kernel& kernel, bitio::ByteReader& in)
    : lanes_(read_lane_count(in)), kernel_(kernel) {
  const std::size_t word_count = in.varint();
  lanes_.load(in.bytes(lanes_.count * bitio::Lanes::kStateBytes));
  words_ = in.bytes(word_count * sizeof(bitio::Word));
}

// A kernel stops a margin short of the end of its words, and with short codewords that margin holds thousands of
// symbols. So the last words move to a padded buffer, where the kernel can finish them at full speed.
void LaneReader::ensure_margin() {
  const std::size_t margin = kernels::round_margin(lanes_.count);
  if (words_.size() >= margin) return;
  require(padding_ == 0, "a stream's codewords end too early");
  padding_ = margin;
  std::fill_n(std::ranges::copy(words_, tail_.begin()).out, padding_, 0);
  words_ = Bytes(tail_).first(words_.size() + padding_);
}

template <class Symbol, class DecodeRounds, class SymbolOf>
void LaneReader::read(const bitio::CodeShape& shape, std::span<Symbol> out, DecodeRounds decode_rounds,
                      SymbolOf symbol_of) {
  while (out.size() >= lanes_.count) {
    ensure_margin();
    const kernels::Decoded done = decode_rounds(out);
    words_ = words_.subspan(done.bytes);
    out = out.subspan(done.symbols);
  }
  ensure_margin();
  const std::uint8_t* next = words_.data();
  for (std::size_t lane = 0; lane < out.size(); ++lane) {
    const std::uint32_t window = lanes_.peek(lane);
    const std::uint32_t length = shape.length(window);
    out[lane] = symbol_of(shape.rank(window, length));
    lanes_.take(lane, length, next);
  }
  words_ = words_.subspan(static_cast<std::size_t>(next - words_.data()));
}

void LaneReader::read(kernels::ByteTable& table, MutableBytes symbols) {
  read(
      table.shape(), symbols, [&](MutableBytes out) { return kernel_.decode_bytes(words_, table, lanes_, out); },
      [&](kernels::Rank rank) { return table.symbols[rank]; });
}

void LaneReader::read(const bitio::CodeShape& shape, std::span<kernels::Rank> ranks) {
  read(
      shape, ranks, [&](std::span<kernels::Rank> out) { return kernel_.decode_wide(words_, shape, lanes_, out); },
      [](kernels::Rank rank) { return rank; });
}

void LaneReader::finish() const {
  require(words_.size() == padding_ && lanes_.at_rest(), "a stream's codewords do not match its length");
}

}  // namespace huff::coder
