// Decoding takes a batch of sequences at a time: slices of the streams, then the fields, then the copies. The sums of a
// batch are checked before it is copied, so the loop that copies has only offsets to check.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>

#include "coder/short_stream.hpp"
#include "coder/slice_reader.hpp"
#include "models/lz/loops/copies.hpp"
#include "models/lz/loops/loops.hpp"
#include "models/lz/model.hpp"
#include "models/lz/token_code.hpp"
#include "platform/scale.hpp"

namespace huff::models {
namespace {

using lz::BatchTotals;
using lz::kCopyMargin;
using lz::SequenceBatch;

// A slice of a stream is worth bringing its table into the first-level cache, and all slices fit in the second.
constexpr std::size_t kStock = scaled(8192, 1024);
constexpr std::size_t kMostLiteralsAtOnce = scaled(64 << 10, kStock);

std::uint8_t read_flags(bitio::ByteReader& in) {
  const std::uint8_t flags = in.byte();
  require(flags <= (LzModel::kSplitClasses | LzModel::kDifferences), "its matches have unknown flags");
  return flags;
}

/// The streams of fields, as batches of sequences.
class FieldReader {
 public:
  FieldReader(const coder::Decoding& decoding, bitio::ByteReader& in, bool splits, std::size_t block_size)
      : loops_(lz::field_loops_of(decoding.kernel)), splits_(splits), block_size_(block_size) {
    std::size_t most = block_size / lz::kMinLength;
    for (const auto stream : Streams::kAll) {
      if (!splits && stream == &Streams::adjoining_classes) continue;
      const coder::StockCode* const stock = stream == &Streams::tokens ? &lz::token_code() : nullptr;
      (streams_.*stream)
          .emplace(coder::open_any_stream(decoding, in, most, stock), decoding.arena, kStock,
                   SequenceBatch::kCapacity + kCopyMargin);
      most = streams_.tokens->remaining();
    }
    const Bytes numbers = in.sized_bytes();
    decoding.note_raw(numbers);
    long_numbers_ = bitio::ByteReader(numbers);
  }

  [[nodiscard]] std::size_t remaining() const { return streams_.tokens->remaining(); }

  BatchTotals read(SequenceBatch& batch) {
    batch.size = std::min(remaining(), SequenceBatch::kCapacity);
    Places before{};
    for (std::size_t i = 0; i < Streams::kAll.size(); ++i) {
      if (auto& stream = streams_.*Streams::kAll[i]) before.*Places::kAll[i] = stream->peek(batch.size, kStock);
    }
    Places after = before;
    BatchTotals totals = loops_.unpack_fields(after, splits_, batch);
    const auto used = [&](auto stream) { return static_cast<std::size_t>(after.*stream - before.*stream); };
    for (std::size_t i = 0; i < Streams::kAll.size(); ++i) {
      if (auto& stream = streams_.*Streams::kAll[i]) stream->skip(used(Places::kAll[i]));
    }
    const auto reaches_top = [&](auto stream) {
      return before.*stream != nullptr && std::memchr(before.*stream, lz::kTopMore, used(stream));
    };
    if (reaches_top(&Places::more_literals) || reaches_top(&Places::more_length)) add_long_numbers(batch, totals);
    return totals;
  }

  void finish() const {
    for (const auto stream : Streams::kAll) {
      const auto& reader = streams_.*stream;
      require(!reader || reader->remaining() == 0, "a stream is too long for its block");
    }
    require(long_numbers_.remaining() == 0, "long numbers are left over");
  }

 private:
  using Streams = lz::Fields<std::optional<coder::SliceReader>>;
  using Places = lz::Fields<const std::uint8_t*>;

  void add_long_numbers(SequenceBatch& batch, BatchTotals& totals) {
    const auto add = [&](std::uint32_t& field, std::uint32_t top, std::size_t& total) {
      if (field != top + lz::kTopMore) [[likely]]
        return;
      const std::size_t more = long_numbers_.varint();
      field += static_cast<std::uint32_t>(more);
      total += more;
      require(total <= block_size_, "a sequence runs past the end of its block");
    };
    batch.for_each_long([&](std::size_t i) {
      add(batch.literals[i], lz::kTopLiterals, totals.literals);
      add(batch.lengths[i], lz::kTopLength, totals.matched);
    });
  }

  const lz::FieldLoops& loops_;
  bool splits_;
  std::size_t block_size_;
  Streams streams_;
  bitio::ByteReader long_numbers_{{}};
};

/// Fills a block from its literals and batches of sequences.
class BlockBuilder {
 public:
  BlockBuilder(const coder::Decoding& decoding, bitio::ByteReader& in, bool differences, MutableBytes block,
               std::size_t origin)
      : loops_(lz::loops_of(decoding.kernel)),
        literals_(coder::open_any_stream(decoding, in, block.size() - origin), decoding.arena, kMostLiteralsAtOnce,
                  kCopyMargin),
        differences_(differences),
        block_(block),
        origin_(origin),
        position_(origin) {}

  void add(const SequenceBatch& batch, BatchTotals totals) {
    const std::size_t end = position_ + totals.literals + totals.matched;
    require(end <= block_.size(), "a sequence runs past the end of its block");
    const std::size_t with_margin =
        totals.literals > kMostLiteralsAtOnce ? 0 : batch.count_with_margin(block_.size() - end);
    std::size_t next = 0;
    if (position_ == origin_) {
      totals.literals -= batch.literals[0];
      add_exactly(batch, next++);
    }
    if (next < with_margin) {
      require(totals.literals <= literals_.remaining(), "a stream is too short for its block");
      const std::uint8_t* const literals = literals_.peek(totals.literals, kStock);
      lz::CopyPlaces places{block_.data(), position_, literals};
      loops_.copy_sequences(batch, next, with_margin, differences_, totals.matched / batch.size, places);
      literals_.skip(static_cast<std::size_t>(places.literals - literals));
      position_ = places.position;
      next = with_margin;
    }
    while (next < batch.size) add_exactly(batch, next++);
  }

  void finish(std::size_t last_offset) {
    add_literals(block_.size() - position_, last_offset);
    require(literals_.remaining() == 0, "a stream is too long for its block");
  }

 private:
  void add_exactly(const SequenceBatch& batch, std::size_t i) {
    add_literals(batch.literals[i], batch.history[lz::kRecent + i - 1]);
    const std::size_t offset = batch.offsets()[i];
    require(offset > 0, "a match has an offset of zero");
    require(offset <= position_, "a match starts before its block");
    lz::portable::copy_match_exactly(&block_[position_], offset, batch.lengths[i]);
    position_ += batch.lengths[i];
  }

  void add_literals(std::size_t count, std::size_t last_offset) {
    const bool are_plain = !differences_ || position_ == origin_;
    while (count > 0) {
      const std::size_t size = std::min(count, kStock);
      const Bytes slice(literals_.peek(size, kStock), size);
      literals_.skip(size);
      std::uint8_t* const to = &block_[position_];
      if (are_plain) {
        std::ranges::copy(slice, to);
      } else {
        const std::uint8_t* const earlier = to - last_offset;
        for (std::size_t k = 0; k < size; ++k) to[k] = static_cast<std::uint8_t>(slice[k] + earlier[k]);
      }
      position_ += size;
      count -= size;
    }
  }

  const lz::SequenceLoops& loops_;
  coder::SliceReader literals_;
  bool differences_;
  MutableBytes block_;
  std::size_t origin_;  ///< The bytes before it are a prefix.
  std::size_t position_;
};

}  // namespace

void LzModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  read_after_prefix(decoding, in, block, 0);
}

void LzModel::read_after_prefix(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes window,
                                std::size_t start) {
  const std::uint8_t flags = read_flags(in);
  FieldReader fields(decoding, in, (flags & kSplitClasses) != 0, window.size() - start);
  BlockBuilder builder(decoding, in, (flags & kDifferences) != 0, window, start);
  SequenceBatch batch;
  for (; fields.remaining() > 0; batch.start_next()) builder.add(batch, fields.read(batch));
  fields.finish();
  builder.finish(batch.history[lz::kRecent - 1]);
}

std::string LzModel::describe(bitio::ByteReader& in) {
  return (read_flags(in) & kDifferences) != 0 ? "lz delta" : "lz";
}

}  // namespace huff::models
