#include "coder/stream_writer.hpp"

#include <algorithm>

#include "coder/code.hpp"
#include "coder/lane_writer.hpp"
#include "coder/length_table.hpp"
#include "coder/segments.hpp"
#include "coder/stream_kind.hpp"
#include "codes/length_limit.hpp"

namespace huff::coder {
namespace {

LengthTable optimal_table(const Segment& segment) {
  LengthTable table;
  if (segment.counts[segment.symbols[0]] == segment.symbols.size()) {
    table.only_symbol = segment.symbols[0];
  } else {
    std::ranges::copy(codes::limited_code_lengths(segment.counts, kernels::kMaxByteCodeLength), table.lengths.begin());
  }
  return table;
}

std::uint64_t coded_bits(const Segment& segment, const LengthTable& table) {
  std::uint64_t bits = 0;
  for (std::size_t symbol = 0; symbol < table.lengths.size(); ++symbol) {
    bits += std::uint64_t{segment.counts[symbol]} * table.lengths[symbol];
  }
  return bits;
}

void prepend_header(StreamKind kind, std::size_t size, bitio::BackWriter& out) {
  out.prepend_varint(size);
  out.prepend_byte(static_cast<std::uint8_t>(kind));
}

}  // namespace

bool try_prepend_coded_stream(const kernels::Kernel& kernel, Bytes symbols, bitio::BackWriter& out) {
  const std::vector<Segment> segments = cut_into_segments(kernel, symbols);
  std::vector<LengthTable> tables;
  bitio::BitWriter table_writer;
  std::uint64_t bits = 0;
  for (const Segment& segment : segments) {
    tables.push_back(optimal_table(segment));
    bits += coded_bits(segment, tables.back());
    const std::size_t units = &segment == &segments.back() ? 0 : segment.symbols.size() / kSegmentUnit;
    table_writer.gamma(static_cast<std::uint32_t>(units + 1));
    write_length_table(tables.back(), table_writer);
  }
  if (tables.size() == 1 && tables[0].only_symbol) {
    out.prepend_byte(symbols[0]);
    prepend_header(StreamKind::constant, symbols.size(), out);
    return true;
  }

  const Bytes table_bytes = table_writer.finish();
  const std::size_t lane_count = lane_count_for(bits);
  // Each lane wastes at least a word. The exact size is known only after the event.
  if (bits / 8 + table_bytes.size() + lane_count * sizeof(bitio::Word) >= symbols.size()) return false;

  const std::size_t size_before = out.size();
  LaneWriter lanes(kernel, lane_count, out);
  kernels::ByteCodewords codewords;
  for (std::size_t i = segments.size(); i-- > 0;) {
    if (tables[i].only_symbol) continue;
    assign_codewords(tables[i].lengths, codewords);
    lanes.prepend(segments[i].symbols, codewords);
  }
  lanes.finish();
  out.prepend_sized(table_bytes);
  if (out.size() - size_before >= symbols.size()) {
    out.rewind(size_before);
    return false;
  }
  prepend_header(StreamKind::huffman, symbols.size(), out);
  return true;
}

void prepend_stream(const kernels::Kernel& kernel, Bytes symbols, bitio::BackWriter& out) {
  if (try_prepend_coded_stream(kernel, symbols, out)) return;
  out.prepend(symbols);
  prepend_header(StreamKind::raw, symbols.size(), out);
}

}  // namespace huff::coder
