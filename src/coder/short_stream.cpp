#include "coder/short_stream.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "coder/code.hpp"
#include "coder/length_table.hpp"
#include "coder/stream_kind.hpp"
#include "coder/stream_writer.hpp"
#include "codes/length_limit.hpp"

namespace huff::coder {
namespace {

using kernels::kStrands;

/// About what a strand takes beside its codewords: its size, and the zeros that fill its last byte.
constexpr std::size_t kStrandFraming = 2;

constexpr const char* kWrongLength = "a stream's codewords do not match its length";

constexpr std::size_t size_of(std::size_t table_bytes, std::uint64_t bits) {
  return 1 + table_bytes + static_cast<std::size_t>(bits / 8) + kStrands * kStrandFraming;
}

/// Few tables are smaller. A symbol costs its step, and more where the alphabet has gaps.
std::size_t least_table_size(std::size_t used) { return (2 * used + 2 * std::min(used, 256 - used)) / 8; }

std::uint64_t bits_of(const kernels::Histogram& counts, const codes::ByteSet& used, Bytes lengths) {
  std::uint64_t bits = 0;
  for (const std::uint8_t symbol : used.members()) bits += counts[symbol] * lengths[symbol];
  return bits;
}

void prepend_short(const kernels::Kernel& kernel, Bytes symbols, Bytes table, const kernels::ByteCodewords& code,
                   bitio::BackWriter& out) {
  const std::size_t start = out.size();
  std::array<std::uint8_t, kernels::strand_room(kLongestShortStream)> room;
  for (std::size_t i = kStrands; i-- > 0;)
    out.prepend_sized(Bytes(room).first(kernel.encode_strand(symbols.subspan(i), code, room)));
  out.prepend_sized(table);
  if (out.size() - start < symbols.size()) return prepend_stream_header(StreamKind::short_huffman, symbols.size(), out);
  out.rewind(start);  // The framing was a guess.
  prepend_raw_stream(symbols, out);
}

class ShortReader final : public StreamReader {  // NOLINT(*-virtual-class-destructor): arenas destroy nothing.
 public:
  ShortReader(const Decoding& decoding, std::size_t size, const StockCode* stock, bitio::ByteReader& in)
      : StreamReader(size, size), decoding_(decoding), stock_(stock), table_(in.sized_bytes()) {
    for (Bytes& strand : strands_) {
      strand = in.sized_bytes();
      require(strand.size() <= kernels::strand_room(size), kWrongLength);
    }
  }

 private:
  void decode(MutableBytes out) override {
    if (table_.empty() && stock_ != nullptr)
      return decode_by(stock_->by_prefix, kernels::kMaxByteCodeLength, stock_->lengths, out);
    kernels::ByteTable ready;
    bitio::BitReader table(table_);
    const LengthTable stored = read_length_table(table, ready);
    require(!stored.only_symbol, "a short stream has no code");
    table.finish();
    const std::uint32_t longest = ready.shape().length(0xFFFF);
    decode_by(ready.by_prefix(longest), longest, stored.lengths, out);
  }

  void decode_by(const kernels::ByteTable::ByPrefix& entries, std::uint32_t prefix_bits, Bytes lengths,
                 MutableBytes out) const {
    // The kernel checks no bounds, so the strands move to where the longest codewords would still find zeros.
    std::array<std::uint8_t, (kStrands + 1) * kernels::strand_room(kLongestShortStream)> bytes;
    kernels::BitPlaces places;
    std::array<std::size_t, kStrands> ends;
    std::size_t end = 0;
    for (std::size_t i = 0; i < kStrands; ++i) {
      std::ranges::copy(strands_[i], &bytes[end]);
      places[i] = 8 * end;
      ends[i] = end += strands_[i].size();
    }
    std::fill_n(&bytes[end], kernels::strand_room(out.size()), 0);
    decoding_.kernel.decode_strands(bytes.data(), entries, prefix_bits, places, out);
    for (std::size_t i = 0; i < kStrands; ++i) {
      const std::size_t spare = 8 * ends[i] - places[i];
      require(spare < 8 && bytes[places[i] / 8] % (1U << spare) == 0, kWrongLength);
    }

    if (decoding_.audit == nullptr) return;
    const kernels::Histogram counts = decoding_.kernel.count(out);
    decoding_.audit->table(table_.size());
    decoding_.audit->symbols(counts, coded_bits(counts, lengths));
  }

  Decoding decoding_;
  const StockCode* stock_;
  Bytes table_;
  std::array<Bytes, kStrands> strands_;
};

}  // namespace

void prepend_few(const Workspace& work, Bytes symbols, const StreamStyle& style, bitio::BackWriter& out) {
  const kernels::Kernel& kernel = work.kernel;
  if (symbols.size() <= 1) return prepend_raw_stream(symbols, out);
  const kernels::Histogram counts = kernel.count(symbols);
  if (counts[symbols[0]] == symbols.size()) return prepend_constant_stream(symbols, out);
  const codes::ByteSet used(counts);
  const std::size_t as_raw = style.size_to_beat(symbols.size());
  const std::size_t by_stock =
      style.stock == nullptr ? as_raw : size_of(0, bits_of(counts, used, style.stock->lengths));
  const std::size_t size_to_beat = std::min(as_raw, by_stock);

  if (size_of(least_table_size(used.size()), kernel.estimate_bits(counts)) < size_to_beat) {
    const LengthTable table{codes::limited_byte_lengths(counts, used, kernels::kMaxByteCodeLength, work.arena), {}};
    std::array<std::uint8_t, kLengthTableRoom> room;
    bitio::BitCursor cursor(room.data());
    write_length_table(table, used, cursor);
    if (const Bytes stored = cursor.finish();
        size_of(stored.size(), bits_of(counts, used, table.lengths)) < size_to_beat)
      return prepend_short(kernel, symbols, stored, byte_codewords(table.lengths, used), out);
  }
  if (by_stock < as_raw) return prepend_short(kernel, symbols, {}, style.stock->codewords, out);
  prepend_raw_stream(symbols, out);
}

StreamReader& open_any_stream(const Decoding& decoding, bitio::ByteReader& in, std::size_t max_size,
                              const StockCode* stock) {
  if (static_cast<StreamKind>(bitio::ByteReader(in).byte()) != StreamKind::short_huffman)
    return open_stream(decoding, in, max_size);
  in.byte();
  const std::size_t size = read_stream_size(in, max_size);
  require(size > 0, "an empty stream is not raw");
  require(size <= kLongestShortStream, "a short stream is too long");
  return decoding.arena.make<ShortReader>(decoding, size, stock, in);
}

}  // namespace huff::coder
