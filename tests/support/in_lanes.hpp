// Streams with a chosen number of lanes, where the encoder would go by their length.
#pragma once

#include <algorithm>
#include <cstddef>

#include "coder/code.hpp"
#include "coder/lane_writer.hpp"
#include "coder/length_table.hpp"
#include "codes/length_limit.hpp"
#include "support/by_hand.hpp"

namespace huff::test {

inline Data data_of(const bitio::BackWriter& out) { return {out.written().begin(), out.written().end()}; }

/// One segment. At least two values must occur.
inline Data huffman_stream(const Data& symbols, std::size_t lane_count) {
  const kernels::Kernel& kernel = kernels::best_kernel();
  coder::LengthTable table;
  Arena arena;
  std::ranges::copy(codes::limited_code_lengths(kernel.count(symbols), kernels::kMaxByteCodeLength, arena),
                    table.lengths.begin());
  kernels::ByteCodewords codewords;
  coder::assign_codewords(table.lengths, codewords);

  bitio::BackWriter out;
  coder::LaneWriter lanes(kernel, lane_count, out);
  lanes.prepend(symbols, codewords);
  lanes.finish();
  Data room(1 + coder::kLengthTableRoom);
  bitio::BitCursor tables(room.data());
  tables.add_gamma(1);
  coder::write_length_table(table, codes::ByteSet(table.lengths), tables);
  out.prepend_sized(tables.finish());
  return Data{2} + by_hand::varint(symbols.size()) + data_of(out);
}

}  // namespace huff::test
