#include "coder/stream_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "coder/code.hpp"
#include "coder/lane_writer.hpp"
#include "coder/stream_kind.hpp"
#include "codes/length_limit.hpp"

namespace huff::coder {
namespace {

LengthTable optimal_table(const Segment& segment, const codes::ByteSet& used, Arena& arena) {
  LengthTable table;
  if (used.size() == 1) {
    table.only_symbol = segment.symbols[0];
  } else {
    table.lengths = codes::limited_byte_lengths(segment.counts, used, kernels::kMaxByteCodeLength, arena);
  }
  return table;
}

/// Whether even the entropy, a lane and a small table would take so many bytes.
bool is_hopeless(const Segment& segment, std::size_t size) {
  constexpr std::size_t kFraming = 8;
  const std::size_t used = segment.counts.size() - static_cast<std::size_t>(std::ranges::count(segment.counts, 0U));
  return used > 1 && (segment.estimated_bits - segment.estimated_bits / 1024 + 2 * used) / 8 + kFraming >= size;
}

}  // namespace

ByteStream::ByteStream(const Workspace& work, Bytes symbols, const StreamStyle& style)
    : kernel_(work.kernel),
      symbols_(symbols),
      segments_(cut_into_segments(work, symbols, style)),
      tables_(work.arena),
      table_bytes_(work.arena),
      size_to_beat_(style.size_to_beat(symbols.size())) {
  if (segments_.empty() || (segments_.size() == 1 && is_hopeless(segments_[0], size_to_beat_))) return;
  table_bytes_.resize(segments_.size() * (sizeof(std::uint32_t) + kLengthTableRoom));
  bitio::BitCursor table_writer(table_bytes_.data());
  std::uint64_t bits = 0;
  for (const Segment& segment : segments_) {
    const codes::ByteSet used(segment.counts);
    tables_.push_back(optimal_table(segment, used, work.arena));
    bits += coded_bits(segment.counts, tables_.back().lengths);
    const std::size_t units = &segment == &segments_.back() ? 0 : segment.symbols.size() / kSegmentUnit;
    table_writer.add_gamma(static_cast<std::uint32_t>(units + 1));
    write_length_table(tables_.back(), used, table_writer);
  }
  table_bytes_.resize(table_writer.finish().size());
  lane_count_ = style.has_many_lanes ? many_lanes_for(bits, symbols.size()) : lane_count_for(bits);
  // Each lane wastes at least a word. The exact size is known only after the event.
  least_coded_size_ =
      is_constant() ? 1 : static_cast<std::size_t>(bits / 8) + table_bytes_.size() + lane_count_ * sizeof(bitio::Word);
}

bool ByteStream::try_prepend_coded(bitio::BackWriter& out) const {
  if (is_constant()) {
    prepend_constant_stream(symbols_, out);
    return true;
  }
  if (least_coded_size_ >= size_to_beat_) return false;

  const std::size_t size_before = out.size();
  LaneWriter lanes(kernel_, lane_count_, out);
  for (std::size_t i = segments_.size(); i-- > 0;) {
    if (tables_[i].only_symbol) continue;
    lanes.prepend(segments_[i].symbols, byte_codewords(tables_[i].lengths, codes::ByteSet(tables_[i].lengths)));
  }
  lanes.finish();
  out.prepend_sized(table_bytes_);
  if (out.size() - size_before >= size_to_beat_) {
    out.rewind(size_before);
    return false;
  }
  prepend_stream_header(StreamKind::huffman, symbols_.size(), out);
  return true;
}

void ByteStream::prepend(bitio::BackWriter& out) const {
  if (!try_prepend_coded(out)) prepend_raw_stream(symbols_, out);
}

void prepend_stream_header(StreamKind kind, std::size_t size, bitio::BackWriter& out) {
  out.prepend_varint(size);
  out.prepend_byte(static_cast<std::uint8_t>(kind));
}

void prepend_constant_stream(Bytes symbols, bitio::BackWriter& out) {
  out.prepend_byte(symbols[0]);
  prepend_stream_header(StreamKind::constant, symbols.size(), out);
}

void prepend_raw_stream(Bytes symbols, bitio::BackWriter& out) {
  out.prepend(symbols);
  prepend_stream_header(StreamKind::raw, symbols.size(), out);
}

}  // namespace huff::coder
