#include "models/run_lengths.hpp"

#include <algorithm>
#include <optional>

#include "coder/piece_reader.hpp"

namespace huff::models {
namespace {

using kernels::Background;
using kernels::GapCode;
using Mode = Background::Mode;

Background read_background(bitio::ByteReader& in) {
  const Background background{static_cast<Mode>(in.byte()), in.byte()};
  require(background.mode <= Mode::fixed_bit, "its runs are of no known mode");
  require(background.mode != Mode::fixed_bit || background.byte == 0 || background.byte == 0xFF,
          "its background is neither zeros nor ones");
  return background;
}

/// Paints the marks of one block, piece by piece.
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

std::size_t count_ones(const kernels::Histogram& counts) {
  std::size_t ones = 0;
  for (std::size_t bit = 1; bit < counts.size(); bit *= 2) {
    std::uint32_t with_bit = 0;
    for (std::uint32_t byte = 0; byte < counts.size(); ++byte) with_bit += (byte & bit) != 0 ? counts[byte] : 0;
    ones += with_bit;
  }
  return ones;
}

MarkedBytes find_marks(Workshop& workshop, Mode mode, Bytes bytes) {
  Background background{mode, bytes.empty() ? std::uint8_t{0} : bytes[0]};
  std::size_t most_marks = bytes.size();
  if (mode == Mode::fixed_byte) {
    const kernels::Histogram counts = workshop.kernel.count(bytes);
    background.byte = static_cast<std::uint8_t>(std::ranges::max_element(counts) - counts.begin());
    most_marks -= counts[background.byte];
  } else if (mode == Mode::fixed_bit) {
    const std::size_t ones = count_ones(workshop.kernel.count(bytes));
    most_marks = std::min(ones, 8 * bytes.size() - ones);
    background.byte = most_marks == ones ? 0 : 0xFF;
  }
  const bool has_values = mode != Mode::fixed_bit;
  const std::size_t size = most_marks + kernels::Marks::kSlack;
  const MutableBytes room = workshop.streams.room(has_values ? 2 * size : size);
  kernels::Marks marks{room.first(size), room.subspan(size)};
  workshop.kernel.find_marks(bytes, background, marks);
  marks.gap_codes = marks.gap_codes.first(marks.count);
  marks.values = marks.values.first(has_values ? marks.count : 0);
  return {background, std::move(marks)};
}

void prepend_run_lengths(Workshop& workshop, const RunPlan& plan, Bytes block, bitio::BackWriter& out) {
  auto [background, marks] = find_marks(workshop, plan.mode, block);
  out.prepend_sized(marks.extra_bits.finish());
  if (plan.mode != Mode::fixed_bit) workshop.prepend_stream(marks.values, plan.order, out);
  workshop.prepend_stream(marks.gap_codes, plan.order, out);
  out.prepend(std::array{static_cast<std::uint8_t>(background.mode), background.byte});
}

void read_run_lengths(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  constexpr std::size_t kPiece = 12288;
  const Background background = read_background(in);
  const bool has_values = background.mode != Mode::fixed_bit;
  coder::PieceReader gap_codes(coder::open_stream(decoding, in, has_values ? block.size() : 4 * block.size()), kPiece);
  std::optional<coder::PieceReader> values;
  if (has_values) {
    values.emplace(coder::open_stream(decoding, in, block.size()), kPiece);
    require(values->remaining() == gap_codes.remaining(), "its runs and their values differ in number");
  }
  const Bytes extra_bits = in.sized_bytes();
  if (decoding.audit != nullptr) decoding.audit->plain_bits(8 * std::uint64_t{extra_bits.size()});

  Painter painter(background, extra_bits, block);
  while (const std::size_t count = std::min(kPiece, gap_codes.remaining())) {
    painter.paint(gap_codes.take(count), values ? values->take(count) : Bytes{});
  }
  painter.finish();
}

std::string describe_run_lengths(bitio::ByteReader& in) {
  constexpr std::array kNames{"rle runs", "rle gaps", "rle bits"};
  return kNames[static_cast<std::size_t>(read_background(in).mode)];
}

}  // namespace huff::models
