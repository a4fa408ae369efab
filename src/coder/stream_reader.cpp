#include "coder/stream_reader.hpp"

#include <algorithm>

#include "coder/code.hpp"
#include "coder/lane_reader.hpp"
#include "coder/length_table.hpp"
#include "coder/segments.hpp"
#include "coder/stream_kind.hpp"

namespace huff::coder {
namespace {

class RawReader final : public StreamReader {
 public:
  explicit RawReader(Bytes symbols) : StreamReader(symbols.size(), 1), symbols_(symbols) {}

 private:
  void decode(MutableBytes out) override { std::copy_n(symbols_.last(remaining()).begin(), out.size(), out.begin()); }

  Bytes symbols_;
};

class ConstantReader final : public StreamReader {
 public:
  ConstantReader(std::size_t size, std::uint8_t symbol) : StreamReader(size, 1), symbol_(symbol) {}

 private:
  void decode(MutableBytes out) override { std::ranges::fill(out, symbol_); }

  std::uint8_t symbol_;
};

class HuffmanReader final : public StreamReader {
 public:
  HuffmanReader(const kernels::Kernel& kernel, std::size_t size, Bytes tables, bitio::ByteReader& in)
      : StreamReader(size, bitio::kMaxLanes), tables_(tables), lanes_(kernel, in) {}

 private:
  void decode(MutableBytes out) override {
    std::size_t left_in_stream = remaining();
    while (!out.empty()) {
      if (left_in_segment_ == 0) start_segment(left_in_stream);
      const MutableBytes piece = out.first(std::min(out.size(), left_in_segment_));
      if (only_symbol_) {
        std::ranges::fill(piece, *only_symbol_);
      } else {
        lanes_.read(table_, piece);
      }
      out = out.subspan(piece.size());
      left_in_segment_ -= piece.size();
      left_in_stream -= piece.size();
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

    const LengthTable stored = read_length_table(tables_);
    only_symbol_ = stored.only_symbol;
    if (only_symbol_) return;
    const codes::CanonicalCode code(stored.lengths);
    table_.reset(shape_of(code));
    codes::CanonicalCode::PerLength next_rank = code.first_rank();
    for (std::size_t symbol = 0; symbol < stored.lengths.size(); ++symbol) {
      const std::uint8_t length = stored.lengths[symbol];
      if (length != 0) table_.symbols[next_rank[length]++] = static_cast<std::uint8_t>(symbol);
    }
  }

  bitio::BitReader tables_;
  std::size_t left_in_segment_ = 0;
  std::optional<std::uint8_t> only_symbol_;
  LaneReader lanes_;
  kernels::ByteTable table_;
};

}  // namespace

std::size_t StreamReader::read(MutableBytes out) {
  const std::size_t count = out.size() >= remaining_ ? remaining_ : out.size() / step_ * step_;
  if (count > 0) decode(out.first(count));
  remaining_ -= count;
  return count;
}

std::unique_ptr<StreamReader> open_stream(const kernels::Kernel& kernel, bitio::ByteReader& in, std::size_t max_size) {
  const auto kind = static_cast<StreamKind>(in.byte());
  const std::size_t size = in.varint();
  require(size <= max_size, "a stream is too long for its block");
  require(size > 0 || kind == StreamKind::raw, "an empty stream is not raw");
  switch (kind) {
    case StreamKind::raw:
      return std::make_unique<RawReader>(in.bytes(size));
    case StreamKind::constant:
      return std::make_unique<ConstantReader>(size, in.byte());
    case StreamKind::huffman:
      return std::make_unique<HuffmanReader>(kernel, size, in.sized_bytes(), in);
  }
  throw Malformed("a stream is of no known kind");
}

void read_stream(const kernels::Kernel& kernel, bitio::ByteReader& in, MutableBytes out) {
  require(open_stream(kernel, in, out.size())->read(out) == out.size(), "a stream is too short for its block");
}

}  // namespace huff::coder
