#include "coder/stream_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "coder/code.hpp"
#include "coder/lane_reader.hpp"
#include "coder/length_table.hpp"
#include "coder/segments.hpp"
#include "coder/stream_kind.hpp"
#include "coder/tuple_reader.hpp"

namespace huff::coder {
namespace {

class RawReader final : public StreamReader {  // NOLINT(*-virtual-class-destructor): arenas destroy nothing.
 public:
  explicit RawReader(Bytes symbols) : StreamReader(symbols.size(), 1), symbols_(symbols) {}

 private:
  void decode(MutableBytes out) override { std::copy_n(symbols_.last(remaining()).begin(), out.size(), out.begin()); }

  Bytes symbols_;
};

class ConstantReader final : public StreamReader {  // NOLINT(*-virtual-class-destructor): arenas destroy nothing.
 public:
  ConstantReader(std::size_t size, std::uint8_t symbol) : StreamReader(size, 1), symbol_(symbol) {}

 private:
  void decode(MutableBytes out) override { std::ranges::fill(out, symbol_); }

  std::uint8_t symbol_;
};

class HuffmanReader final : public StreamReader {  // NOLINT(*-virtual-class-destructor): arenas destroy nothing.
 public:
  HuffmanReader(const Decoding& decoding, std::size_t size, Bytes tables, bitio::ByteReader& in)
      : StreamReader(size, bitio::kMaxLanes), decoding_(decoding), tables_(tables), lanes_(decoding.kernel, in) {
    if (decoding.audit == nullptr) return;
    decoding.audit->table(tables.size());
    counts_ = decoding.arena.make<kernels::Histogram>();
  }

 private:
  void decode(MutableBytes out) override {
    std::size_t left_in_stream = remaining();
    while (!out.empty()) {
      if (left_in_segment_ == 0) start_segment(left_in_stream);
      const MutableBytes slice = out.first(std::min(out.size(), left_in_segment_));
      if (stored_.only_symbol) {
        std::ranges::fill(slice, *stored_.only_symbol);
      } else {
        lanes_.read(table_, slice);
      }
      out = out.subspan(slice.size());
      left_in_segment_ -= slice.size();
      left_in_stream -= slice.size();
      if (decoding_.audit != nullptr) audit(slice);
    }
    if (left_in_stream == 0) {
      tables_.finish();
      lanes_.finish();
    }
  }

  void start_segment(std::size_t left_in_stream) {
    const std::size_t size = (tables_.gamma() - 1) * kSegmentUnit;
    require(size < left_in_stream, "a segment is longer than its stream");
    left_in_segment_ = size == 0 ? left_in_stream : size;

    stored_ = read_length_table(tables_, table_);
  }

  void audit(Bytes slice) {
    std::ranges::transform(counts_, decoding_.kernel.count(slice), counts_.begin(), std::plus{});
    if (left_in_segment_ > 0) return;
    decoding_.audit->symbols(counts_, coded_bits(counts_, stored_.lengths));
    std::ranges::fill(counts_, 0);
  }

  Decoding decoding_;
  bitio::BitReader tables_;
  std::size_t left_in_segment_ = 0;
  LengthTable stored_;
  std::span<std::uint32_t> counts_;  ///< Of the segment so far, for the audit.
  LaneReader lanes_;
  kernels::ByteTable table_;
};

}  // namespace

std::size_t read_stream_size(bitio::ByteReader& in, std::size_t max_size) {
  const std::size_t size = in.varint();
  require(size <= max_size, "a stream is too long for its block");
  return size;
}

std::size_t StreamReader::read(MutableBytes out) {
  const std::size_t count = out.size() >= remaining_ ? remaining_ : out.size() / step_ * step_;
  if (count > 0) decode(out.first(count));
  remaining_ -= count;
  return count;
}

StreamReader& open_byte_stream(const Decoding& decoding, bitio::ByteReader& in, std::size_t max_size) {
  const auto kind = static_cast<StreamKind>(in.byte());
  const std::size_t size = read_stream_size(in, max_size);
  require(size > 0 || kind == StreamKind::raw, "an empty stream is not raw");
  if (kind == StreamKind::constant) return decoding.arena.make<ConstantReader>(size, in.byte());
  if (kind == StreamKind::huffman) return decoding.arena.make<HuffmanReader>(decoding, size, in.sized_bytes(), in);
  require(kind == StreamKind::raw, kWrongKind);
  const Bytes symbols = in.bytes(size);
  decoding.note_raw(symbols);
  return decoding.arena.make<RawReader>(symbols);
}

StreamReader& open_stream(const Decoding& decoding, bitio::ByteReader& in, std::size_t max_size) {
  if (order_of(bitio::ByteReader(in).byte()) == 1) return open_byte_stream(decoding, in, max_size);
  const std::size_t order = order_of(in.byte());
  return open_tuples(decoding, in, read_stream_size(in, max_size), order);
}

void read_stream(const Decoding& decoding, bitio::ByteReader& in, MutableBytes out) {
  const Arena::Scope scope(decoding.arena);
  require(open_stream(decoding, in, out.size()).read(out) == out.size(), "a stream is too short for its block");
}

}  // namespace huff::coder
