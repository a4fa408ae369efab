#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>

#include "models/lz/parsers.hpp"
#include "platform/scale.hpp"

namespace huff::models::lz {
namespace {

/// Where literals are cheaper than this, six bytes recur by chance, and a table of them forgets the long matches.
constexpr Quarters kCheapLiteral = 15;

/// The last bytes, which the kernel leaves. They are looked up, but not entered.
void parse_end(const GreedySearch& search, SequenceWriter& out) {
  constexpr std::size_t kShortest = 5;
  const Bytes block = search.block;
  const int key = shape_of(search.variant).key;
  const std::uint8_t* const end = block.data() + block.size();
  for (auto position = static_cast<std::uint32_t>(search.position); position + kShortest <= block.size(); ++position) {
    std::size_t found = search.recent[0];
    if (position + static_cast<std::size_t>(std::max(key, 8)) <= block.size()) {
      const std::uint64_t hash = hash_of_key(&block[position], key);
      found = position - search.entries[hash >> (64 - search.table_bits)] % kOffsetLimit;
    }
    for (const std::size_t offset : {search.recent[0], search.recent[1], found}) {
      if (offset - 1 >= position) continue;
      const std::uint32_t length = match_length(&block[position], offset, end);
      if (length < kShortest) continue;
      out.add({position, length, static_cast<std::uint32_t>(offset)});
      position += length - 1;
      break;
    }
  }
}

}  // namespace

ParserVariant variant_of(Level::Parser parser, const LiteralStatistics& statistics, std::size_t block_size) {
  // Offsets are so cheap in a block of this size that four bytes are worth a match.
  constexpr std::size_t kSmallBlock = scaled(16 << 10, 1024);
  constexpr std::size_t kLongProse = scaled(512 << 10);  // In less, offsets are cheap enough for five bytes.
  if (statistics.are_few) return ParserVariant::few_letters;
  if (parser == Level::Parser::greedy7) return ParserVariant::plain;
  if (parser == Level::Parser::greedy_two) {
    if (block_size <= kSmallBlock) return ParserVariant::short_strings;
    return statistics.are_prose && block_size >= kLongProse ? ParserVariant::prose : ParserVariant::two_tables;
  }
  if (statistics.cost < kCheapLiteral) return ParserVariant::two_tables;
  return parser == Level::Parser::greedy6 ? ParserVariant::shorter_keys : ParserVariant::looking_ahead;
}

LiteralStatistics::LiteralStatistics(const Workspace& work, Bytes block)
    : LiteralStatistics(
          work.kernel,
          work.kernel.count(Sample(block, work.arena, std::clamp<std::size_t>(block.size() / 1024, 4, 24)).bytes())) {}

LiteralStatistics::LiteralStatistics(const kernels::Kernel& kernel, const kernels::Histogram& counts)
    : kernel_(kernel) {
  const std::size_t size = std::accumulate(counts.begin(), counts.end(), 0U);
  const auto quarters = static_cast<Quarters>(4 * kernel_.estimate_bits(counts) / size);
  // A byte that fills most of the sample will be in matches, and says nothing of the literals.
  const bool has_background = 5 * std::size_t{std::ranges::max(counts)} > 3 * size;
  cost = std::max(quarters, has_background ? 16 : 4);
  are_few = cost < 11;
  are_prose = 5 * std::accumulate(&counts['a'], &counts['z' + 1], std::size_t{counts[' ']}) > 4 * size;
  overall_cost_ = cost;
}

void LiteralStatistics::review(Bytes literals) {
  constexpr std::size_t kSeen = scaled(2048, 128);
  constexpr Quarters kCaution = 2;  // A match among cheap literals also upsets the pattern of the sequences.
  if (literals.size() < next_review_ + kSeen) return;
  next_review_ = literals.size() + 8 * kSeen;
  const std::uint64_t bits = kernel_.estimate_bits(kernel_.count(literals.last(kSeen)));
  const auto latest = static_cast<Quarters>(4 * bits / kSeen);
  cost = latest < overall_cost_ ? std::max(4, latest - kCaution) : overall_cost_;
}

void parse_greedily(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out) {
  LiteralStatistics statistics(work, block);
  const ParserVariant variant = variant_of(search.parser, statistics, block.size());
  const std::size_t halves = shape_of(variant).short_key > 0 ? 3 : 2;
  // Prose has a new string every few bytes, and fills a table sooner than any other data. A larger one saves it 3%.
  const int most_bits = search.tables + (variant == ParserVariant::prose ? 1 : 0);
  const int table_bits = std::min(most_bits, static_cast<int>(std::bit_width(block.size() / 2 + 64)));
  const std::span<std::uint32_t> entries = work.arena.take_table(halves << table_bits >> 1);
  std::ranges::fill(entries, 0);

  // Among cheap literals the table of short keys finds many chance matches. Those that barely pay would hide longer
  // ones, so a literal counts for a little less than it costs.
  const bool has_chance_matches = variant == ParserVariant::two_tables && statistics.cost < kCheapLiteral;
  const Quarters highest_cost = has_chance_matches ? statistics.cost - 1 : statistics.cost;

  GreedySearch state{variant, block, highest_cost, table_bits, entries.data()};
  while (state.position + kSearchMargin < block.size()) {
    out.add_batch([&](SequenceBatch& batch) {
      loops_of(work.kernel).parse_greedily(state, batch);
      return static_cast<std::uint32_t>(state.anchor);
    });
    statistics.review(out.literals());
    state.literal_cost = std::min(statistics.cost, highest_cost);
  }
  parse_end(state, out);
}

}  // namespace huff::models::lz
