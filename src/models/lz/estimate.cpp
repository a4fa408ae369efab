// A slice by itself says little of what matches save, since it lacks its past. So the real parser runs on short windows
// all over the range, with a table that holds a thin sample of all earlier positions, and every position just before
// the window. A long match is then found at any distance, since it is extended backward, and a short one if it is near
// or common. On 120 real files, four estimates in five lie between 0.93 and 1.25 times the true size.
#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/lz/parsers.hpp"
#include "platform/scale.hpp"

namespace huff::models::lz {
namespace {

// More of any of these makes the estimate better and slower.
constexpr std::size_t kWindow = 384;
constexpr std::size_t kFewestWindows = 3;
constexpr std::size_t kMostWindows = 20;
constexpr std::size_t kBytesForAWindow = scaled(12 << 10);
constexpr std::size_t kNearPast = 512;
constexpr std::size_t kStride = 127;  ///< A prime, so that every field of a record gets its turn.

/// Among literals of so many bits, short matches hardly occur, and the near past is not worth entering.
constexpr Quarters kCostOfRandomLiterals = 4 * 6;

void enter(int key, std::uint32_t* table, int table_bits, const std::uint8_t* block, std::size_t first, std::size_t end,
           std::size_t step) {
  for (std::size_t position = first; position < end; position += step) {
    const std::uint64_t hash = hash_of_key(block + position, key);
    table[hash >> (64 - table_bits)] = entry_for(position, hash);
  }
}

/// The parser looks up only where a sequence may start, and among short matches it would pass over the few positions
/// that the thin sample has. So each position of a stride is looked up first, and the longest match lends its offset.
void recall_long_match(GreedySearch& state, std::size_t start) {
  std::uint32_t longest = 16;
  const std::uint8_t* const end = state.block.data() + state.block.size();
  for (std::size_t position = start; position < start + kStride; ++position) {
    const std::uint64_t hash = hash_of_key(&state.block[position], shape_of(state.variant).key);
    const std::uint32_t offset = entry_for(position, hash) - state.entries[hash >> (64 - state.table_bits)];
    if (offset - 1 >= start) continue;
    if (const std::uint32_t length = match_length(&state.block[position], offset, end); length > longest) {
      state.recent = {offset, state.recent[0]};
      longest = length;
    }
  }
}

}  // namespace

Bits estimate_from_windows(Level::Parser parser, const Statistics& statistics, const Workspace& work) {
  const Bytes range = statistics.range();
  const Arena::Scope scope(work.arena);
  Level::Matches search = level_of(kDefaultLevel).matches;
  search.parser = parser;
  search.is_refined = false;
  SequenceWriter out(range, search, work);
  if (range.size() < 2 * kFewestWindows * (kWindow + kSearchMargin)) {
    parse(search, range, work, out);
    return out.estimate();
  }

  const LiteralStatistics literals(work.kernel, statistics.counts);
  const ParserVariant variant = variant_of(parser, literals, range.size());
  const GreedyShape shape = shape_of(variant);
  const std::size_t most_windows = std::min(kMostWindows, range.size() / (2 * (kWindow + kSearchMargin)));
  const std::size_t windows = std::clamp(range.size() / kBytesForAWindow, kFewestWindows, most_windows);
  const std::size_t near_past = literals.cost < kCostOfRandomLiterals ? kNearPast : 0;
  const int bits = static_cast<int>(std::bit_width(range.size() / kStride + windows * (near_past + kWindow) / 2));
  const std::span<std::uint32_t> entries =
      work.arena.take<std::uint32_t>(std::size_t{shape.short_key > 0 ? 3U : 2U} << bits >> 1);
  std::ranges::fill(entries, 0);

  GreedySearch state{variant, range, literals.cost, bits, entries.data()};
  const std::size_t spacing = range.size() / windows;
  for (std::size_t i = 0; i < windows; ++i) {
    const std::size_t start = std::max(window_start(i, spacing, kWindow + 2 * kSearchMargin), state.position);
    const std::size_t near = std::max(state.position, start - std::min(start, near_past));
    enter(shape.key, entries.data(), bits, range.data(), state.position, near, kStride);
    state.block = range.first(start + kWindow + kSearchMargin);
    recall_long_match(state, start);
    enter(shape.key, entries.data(), bits, range.data(), near, start, 1);
    if (shape.short_key > 0)
      enter(shape.short_key, &entries[std::size_t{1} << bits], bits - 1, range.data(), near, start, 1);

    out.skip(state.position, start);
    state.anchor = state.position = start;
    while (state.position < start + kWindow) {
      out.add_batch([&](SequenceBatch& batch) {
        loops_of(work.kernel).parse_greedily(state, batch);
        return static_cast<std::uint32_t>(state.anchor);
      });
    }
  }
  out.skip(state.position, range.size());
  const Bits size = out.estimate();
  // Among random bytes, the windows easily miss a few that repeat, such as the names in a zip file.
  return near_past == 0 ? std::min(size, statistics.as_bytes * percent(98)) : size;
}

}  // namespace huff::models::lz
