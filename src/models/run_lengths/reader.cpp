// Painting the marks of a block.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>

#include "coder/slice_reader.hpp"
#include "models/run_lengths/model.hpp"

namespace huff::models {
namespace {

using run_lengths::Background;
using run_lengths::GapCode;
using Mode = Background::Mode;

Background read_background(bitio::ByteReader& in) {
  const Background background{static_cast<Mode>(in.byte()), in.byte()};
  require(background.mode <= Mode::fixed_bit, "its runs are of no known mode");
  require(background.mode != Mode::fixed_bit || background.byte == 0 || background.byte == 0xFF,
          "its background is neither zeros nor ones");
  return background;
}

/// Paints the marks of one block, slice by slice.
class Painter {
 public:
  Painter(Background background, Bytes extra_bits, MutableBytes block)
      : background_(background), extra_bits_(extra_bits), block_(block) {
    if (background.mode != Mode::previous_byte) std::ranges::fill(block, background.byte);
  }

  void paint(Bytes gap_codes, Bytes values) {
    if (background_.mode == Mode::previous_byte) paint_runs(gap_codes, values.data());
    if (background_.mode == Mode::fixed_byte) paint_bytes(gap_codes, values.data());
    if (background_.mode == Mode::fixed_bit) paint_bits(gap_codes);
  }

  void finish() {
    if (background_.mode == Mode::previous_byte) std::ranges::fill(block_.subspan(next_), background_.byte);
    extra_bits_.finish();
  }

 private:
  /// Calls `mark(gap, position)` for each code.
  template <class Mark>
  void for_each_mark(Bytes gap_codes, std::size_t positions, Mark mark) {
    std::size_t next = next_;
    for (const std::uint8_t code : gap_codes) {
      const std::size_t gap = GapCode::decode(code, extra_bits_);
      next += gap;
      require(next < positions, "a run goes past the end of the block");
      mark(gap, next++);
    }
    next_ = next;
  }

  void paint_runs(Bytes gap_codes, const std::uint8_t* values) {
    constexpr std::size_t kShortRun = 32;  // Filling a fixed amount is faster, and later runs overwrite the excess.
    const MutableBytes block = block_;
    std::uint8_t byte = background_.byte;
    for_each_mark(gap_codes, block.size(), [&](std::size_t gap, std::size_t position) {
      if (gap <= kShortRun && position + kShortRun <= block.size()) {
        std::memset(&block[position - gap], byte, kShortRun);
      } else {
        std::memset(&block[position - gap], byte, gap);
      }
      block[position] = byte = *values++;
    });
    background_.byte = byte;
  }

  void paint_bytes(Bytes gap_codes, const std::uint8_t* values) {
    const MutableBytes block = block_;
    for_each_mark(gap_codes, block.size(), [&](std::size_t, std::size_t position) { block[position] = *values++; });
  }

  void paint_bits(Bytes gap_codes) {
    const MutableBytes block = block_;
    for_each_mark(gap_codes, 8 * block.size(), [&](std::size_t, std::size_t position) {
      block[position / 8] ^= static_cast<std::uint8_t>(0x80 >> position % 8);
    });
  }

  Background background_;
  bitio::BitReader extra_bits_;
  MutableBytes block_;
  std::size_t next_ = 0;  ///< The position after the last mark.
};

}  // namespace

void RunLengthModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  constexpr std::size_t kSlice = 12288;
  const Background background = read_background(in);
  const bool has_values = background.mode != Mode::fixed_bit;
  coder::SliceReader gap_codes(coder::open_stream(decoding, in, has_values ? block.size() : 4 * block.size()),
                               decoding.arena, kSlice);
  std::optional<coder::SliceReader> values;
  if (has_values) {
    values.emplace(coder::open_stream(decoding, in, block.size()), decoding.arena, kSlice);
    require(values->remaining() == gap_codes.remaining(), "its runs and their values differ in number");
  }
  const Bytes extra_bits = in.sized_bytes();
  decoding.note_plain(extra_bits.size());

  Painter painter(background, extra_bits, block);
  while (const std::size_t count = std::min(kSlice, gap_codes.remaining())) {
    painter.paint(gap_codes.take(count), values ? values->take(count) : Bytes{});
  }
  painter.finish();
}

std::string RunLengthModel::describe(bitio::ByteReader& in) {
  constexpr std::array kNames{"rle runs", "rle gaps", "rle bits"};
  return kNames[static_cast<std::size_t>(read_background(in).mode)];
}

}  // namespace huff::models
