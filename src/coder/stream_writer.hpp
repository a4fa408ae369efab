// The coder turns a stream of symbols into tables and lanes. It takes 256 lanes to hide the latencies of AVX-512. Each
// costs about 3 bytes, so small streams get fewer.
//
// The encoder mirrors the decoder, and so runs from the last symbol to the first. The whole block is built in that
// direction, which is why writers prepend. Counting symbols takes as long as encoding them, so some models count only a
// sample, by rough_count.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "bitio/back_writer.hpp"
#include "coder/length_table.hpp"
#include "coder/segments.hpp"
#include "coder/stream_kind.hpp"
#include "coder/stream_style.hpp"

namespace huff::coder {

/// A stream of bytes that has been counted and given its codes, but not yet coded.
class ByteStream {
 public:
  ByteStream(const Workspace& work, Bytes symbols, const StreamStyle& style = {});

  /// What it writes is no smaller than this, and a byte or two a lane larger. If it trusts samples, that is a guess.
  [[nodiscard]] std::size_t least_size() const { return std::min(least_coded_size_, symbols_.size()); }

  /// Puts it in front of `out`: raw, as one repeated symbol, or Huffman-coded, whichever is smallest.
  void prepend(bitio::BackWriter& out) const;

  /// The same, except that where raw is smallest it writes nothing and returns false.
  bool try_prepend_coded(bitio::BackWriter& out) const;

 private:
  [[nodiscard]] bool is_constant() const { return tables_.size() == 1 && tables_[0].only_symbol; }

  const kernels::Kernel& kernel_;
  Bytes symbols_;
  ArenaVector<Segment> segments_;
  ArenaVector<LengthTable> tables_;
  ArenaVector<std::uint8_t> table_bytes_;
  std::size_t size_to_beat_;
  std::size_t lane_count_ = 1;
  std::size_t least_coded_size_ = SIZE_MAX;
};

void prepend_stream_header(StreamKind kind, std::size_t size, bitio::BackWriter& out);
void prepend_constant_stream(Bytes symbols, bitio::BackWriter& out);
void prepend_raw_stream(Bytes symbols, bitio::BackWriter& out);

inline void prepend_stream(const Workspace& work, Bytes symbols, bitio::BackWriter& out) {
  ByteStream(work, symbols).prepend(out);
}

}  // namespace huff::coder
