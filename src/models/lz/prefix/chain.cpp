#include "models/lz/prefix/chain.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "coder/code.hpp"

namespace huff::models::lz {
namespace {

/// About what a table takes, with a length for every symbol.
constexpr std::uint64_t kBitsInATable = 480;

/// A last link with fewer matches and literals than this could not pay for a table, and is not even counted.
constexpr std::size_t kFewestSymbolsReviewed = 1024;

constexpr std::size_t kFirstReview = 256;

}  // namespace

Primer::Primer(Bytes bytes, PackingCodes codes) : codes_(std::move(codes)) {
  constexpr int kMostBits = 21;
  prefix_.bytes = bytes.last(std::min<std::size_t>(bytes.size(), kOffsetLimit));
  const int bits = bits_for_tables(prefix_.bytes.size() / 2, kMostBits);  // Larger tables would miss the cache.
  prefix_.tables = tables_of(prefix_.bytes, memory_.room(entries_in_tables(bits)), bits);
}

const Primer& Primer::none() {
  static const Primer kNone({}, PackingCodes::initial());
  return kNone;
}

MutableBytes ChainWindow::grow(std::size_t more) {
  if (size_ + more + kPrefixMargin > memory_.size()) {
    platform::Pages larger(std::max(size_ + more, std::min<std::size_t>(4 * size_, kOffsetLimit)) + kPrefixMargin,
                           platform::kNeverHuge);
    std::ranges::copy(bytes(), static_cast<std::uint8_t*>(larger.start()));
    memory_ = std::move(larger);
  }
  size_ += more;
  return bytes().last(more);
}

void ChainWriter::start(const Primer& primer) {
  primer_ = &primer;
  window_.clear();
  tables_ = {};
  codes_ = primer.codes().view();
  if (std::exchange(counted_, 0) > 0) *tally_ = {};
  next_review_ = kFirstReview;
}

// A chain may have a single link, so its first tables are no larger than that needs. Later they grow in a few large
// steps, the last of which enters at most 128 KiB again.
void ChainWriter::grow_tables(std::size_t start) {
  constexpr int kMostBits = 17;
  const int needed = bits_for_tables(size() / 2, kMostBits);
  if (needed <= tables_.bits()) return;
  const int bits = start == 0 ? needed : std::min(needed + 4, kMostBits);
  tables_ = tables_of(window_.bytes().first(start), table_memory_.room(entries_in_tables(bits)), bits);
}

// A new code is taken if it would have paid for its table on the latest symbols. Before the last link, it is expected
// to go on saving as much for a while. In that link it must save twice its table, since it is slow to set up.
PackingCodes ChainWriter::review_codes(bool is_last, const Workspace& work) {
  const std::uint64_t least_gain = is_last ? 2 * kBitsInATable : kBitsInATable / 2;
  PackingCodes chosen = codes_;
  for (std::size_t alphabet = 0; alphabet < kAlphabets; ++alphabet) {
    kernels::Histogram& latest = tally_->latest[alphabet];
    kernels::Histogram& all = tally_->older[alphabet];
    for (std::size_t symbol = 0; symbol < all.size(); ++symbol) all[symbol] = all[symbol] / 2 + latest[symbol];
    const std::uint64_t as_it_is = coder::coded_bits(latest, codes_[alphabet].lengths);
    if (as_it_is > work.kernel.estimate_bits(latest) + least_gain) {
      PackingCodes tried = chosen;
      tried.fit(alphabet, all, work.arena);
      if (as_it_is > coder::coded_bits(latest, tried[alphabet].lengths) + least_gain) chosen = std::move(tried);
    }
    latest = {};
  }
  return chosen;
}

Parse ChainWriter::parse(Bytes contents, const Level& level, const Workspace& work) {
  const std::size_t start = size();
  std::fill_n(std::ranges::copy(contents, window_.grow(contents.size()).data()).out, kPrefixMargin, 0);
  grow_tables(start);
  return {window_.bytes(), start, parse_with_prefix(primer_->prefix(), window_.bytes(), start, tables_, level, work),
          work.arena};
}

Bytes ChainWriter::add(Bytes contents, bool is_last, const Level& level, const Workspace& work) {
  const Parse parse = this->parse(contents, level, work);
  const Bytes copy = parse.block;
  const std::size_t symbols = parse.matches.size() + parse.literals.size();
  const bool is_counted = !is_last || symbols >= kFewestSymbolsReviewed;
  if (is_counted) {
    if (!tally_) tally_ = std::make_unique<Tally>();
    parse.add_to(tally_->latest);
    counted_ += symbols;
  }
  if (!is_counted || counted_ < next_review_) {
    const Bytes packed = parse.pack(codes_, codes_, work.arena);
    return packed.size() < copy.size() ? packed : copy;
  }
  // The reviews get rarer as the codes settle.
  constexpr std::size_t kLongestInterval = scaled(8192, 256);
  next_review_ = counted_ + std::min(counted_, kLongestInterval);
  PackingCodes codes = review_codes(is_last, work);
  const Bytes packed = parse.pack(codes_, codes, work.arena);
  // Later links can pay for new codes that make this one larger than its contents.
  if (packed.size() == copy.size() || (packed.size() > copy.size() && (is_last || codes == codes_))) return copy;
  codes_ = std::move(codes);
  return packed;
}

void ChainReader::start(const Primer& primer) {
  fixed_prefix_ = primer.prefix().bytes;
  window_.clear();
  codes_ = primer.codes().view();
}

Bytes ChainReader::add(const coder::Decoding& decoding, Bytes payload, std::size_t size) {
  const MutableBytes contents = window_.grow(size);
  if (payload.size() == size) {
    decoding.note_raw(payload);
    std::ranges::copy(payload, contents.begin());
  } else {
    unpack(decoding, payload, codes_, fixed_prefix_, window_.bytes(), window_.bytes().size() - size);
  }
  return contents;
}

}  // namespace huff::models::lz
