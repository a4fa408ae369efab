#include "models/lz/sequence_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <ranges>

#include "models/lz/model.hpp"
#include "models/lz/token_code.hpp"
#include "models/shared/streams.hpp"

namespace huff::models::lz {

using Places = Fields<std::uint8_t*>;

SequenceWriter::SequenceWriter(Bytes block, const Level::Matches& search, const Workspace& work, std::uint32_t origin)
    : block_(block),
      search_(search),
      work_(work),
      origin_(origin),
      start_(origin),
      anchor_(origin),
      splits_(search.is_refined && splits_classes(block.size() - origin)),
      long_numbers_(work.arena) {
  // The streams have room for the worst case, and are mostly untouched. The odd size keeps their ends in different sets
  // of the cache.
  const auto take = [&](std::size_t size) { return work.arena.take(size + 9 * kCopyMargin).data(); };
  const std::size_t size = block.size() - origin;
  first_literal_ = {take(size), search.is_refined ? take(size) : nullptr};
  for (const auto stream : Places::kAll) first_.*stream = take(size / kMinLength);
  next_ = first_;
  next_literal_ = first_literal_;
}

void SequenceWriter::flush() {
  const Places before = next_;
  field_loops_of(work_.kernel).pack_fields(batch_, splits_, next_);
  const auto reaches_top = [&](auto stream) {
    return std::memchr(before.*stream, kTopMore, static_cast<std::size_t>(next_.*stream - before.*stream));
  };
  if (reaches_top(&Places::more_literals) || reaches_top(&Places::more_length)) add_long_numbers();
  gather_literals();
  batch_.start_next();
}

void SequenceWriter::add_long_numbers() {
  const auto add = [&](std::uint32_t field, std::uint32_t top) {
    if (field < top + kTopMore) return;
    for (field -= top + kTopMore; field >= 0x80; field >>= 7) {
      long_numbers_.push_back(static_cast<std::uint8_t>(field | 0x80));
    }
    long_numbers_.push_back(static_cast<std::uint8_t>(field));
  };
  batch_.for_each_long([&](std::size_t i) {
    add(batch_.literals[i], kTopLiterals);
    add(batch_.lengths[i], kTopLength);
  });
}

void SequenceWriter::gather_literals() {
  const auto gather_one = [&](std::size_t i) {
    gather_exactly(batch_.literals[i], batch_.history[kRecent + i - 1]);
    start_ += batch_.lengths[i];
  };
  const std::size_t first = start_ == origin_ && batch_.size > 0 ? 1 : 0;
  if (first > 0) gather_one(0);
  const std::size_t last = std::max(first, batch_.count_with_margin(block_.size() - anchor_));
  const std::uint8_t* const end =
      loops_of(work_.kernel).gather_literals(batch_, first, last, block_.data() + start_, next_literal_);
  start_ = static_cast<std::size_t>(end - block_.data());
  for (std::size_t i = last; i < batch_.size; ++i) gather_one(i);
}

void SequenceWriter::gather_exactly(std::size_t count, std::size_t last_offset) {
  const Bytes literals = block_.subspan(start_, count);
  next_literal_.plain = std::ranges::copy(literals, next_literal_.plain).out;
  if (std::uint8_t*& next = next_literal_.differences; next != nullptr) {
    next = start_ == origin_ ? std::ranges::copy(literals, next).out
                             : std::transform(literals.begin(), literals.end(), &block_[start_ - last_offset], next,
                                              std::minus<std::uint8_t>{});
  }
  start_ += count;
}

// They are slower to decode, so they must save a hundredth of the payload, and more than the sample's noise.
bool SequenceWriter::differences_pay(Bytes plain, Bytes differences) const {
  if (plain.empty()) return false;
  const auto bits_of = [&](Bytes symbols) {
    return stream_bits(work_, work_.kernel.count(Sample(symbols, work_.arena).bytes()), symbols.size(), false);
  };
  constexpr Bits kBitsPerSequence{20};
  const Bits as_they_are = bits_of(plain);
  const Bits payload = as_they_are + kBitsPerSequence * (next_.tokens - first_.tokens);
  return bits_of(differences) < as_they_are - as_they_are / 50 - payload / 100;
}

void SequenceWriter::skip(std::size_t first, std::size_t end) {
  flush();
  gather_exactly(first - start_, batch_.history[kRecent - 1]);
  skipped_ += end - first;
  start_ = end;
  anchor_ = static_cast<std::uint32_t>(end);
}

void SequenceWriter::flush_to_the_end() {
  flush();
  gather_exactly(block_.size() - start_, batch_.history[kRecent - 1]);
}

Bits SequenceWriter::estimate() {
  flush_to_the_end();
  const auto whole = [&](Bytes symbols) {
    return static_cast<std::size_t>(std::uint64_t{symbols.size()} * block_.size() / (block_.size() - skipped_));
  };
  Bits bits;
  const auto add = [&](Bytes symbols) {
    if (!symbols.empty()) bits += stream_bits(work_, work_.kernel.count(symbols), whole(symbols), true);
  };
  add(literals());
  for (const auto stream : Places::kAll) add({first_.*stream, next_.*stream});
  return bits;
}

void SequenceWriter::finish(bitio::BackWriter& out) {
  flush_to_the_end();
  const Bytes plain(first_literal_.plain, next_literal_.plain);
  const Bytes differences(first_literal_.differences, next_literal_.differences);
  const bool as_differences = search_.is_refined && differences_pay(plain, differences);

  // A stream that its code would shrink by less than 2% stays raw, and so decodes at once. The optimal parser is for
  // those who want the last percent.
  coder::StreamStyle style{.segment_step = static_cast<std::size_t>(search_.segment_kib),
                           .has_many_lanes = true,
                           .least_saving = search_.parser == Level::Parser::optimal ? 8U : 20U};
  prepend_one_of_many(work_, as_differences ? differences : plain, style, out);
  out.prepend_sized(long_numbers_);
  for (std::size_t i = Places::kAll.size(); i-- > 0;) {
    const auto stream = Places::kAll[i];
    if (stream == &Places::tokens) style.stock = &token_code();
    if (splits_ || stream != &Places::adjoining_classes)
      prepend_one_of_many(work_, {first_.*stream, next_.*stream}, style, out);
  }
  out.prepend_byte((splits_ ? LzModel::kSplitClasses : 0) | (as_differences ? LzModel::kDifferences : 0));
}

}  // namespace huff::models::lz
