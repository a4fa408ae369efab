#include "choice/joining.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "models/shared/repeats.hpp"
#include "platform/scale.hpp"

namespace huff::choice {
namespace {

/// What a cut costs two neighbours that the general model suits: tables, and the short matches that a block lacks while
/// it has no past. Long matches are counted apart. A higher cost would give fewer and longer blocks.
constexpr Bits kCostOfACut = Bits::of_bytes(scaled(6000));

bool is_general(const Ranking& region) { return region.saving() == Bits{}; }

/// Whether the general model wins both, or the same long-range specialist does.
bool have_one_winner(const Ranking& a, const Ranking& b) {
  if (is_general(a) || is_general(b)) return is_general(a) && is_general(b);
  return models::is_long_range_plan(a.specialists[0].plan) && a.specialists[0].plan == b.specialists[0].plan;
}

models::Estimate operator+(const models::Estimate& a, const models::Estimate& b) {
  return {a.price + b.price, a.margin + b.margin};
}

/// For each region, the first region of the best block that ends with it.
ArenaVector<std::size_t> best_starts(std::span<const Ranking> regions, Arena& arena) {
  const models::Repeats repeats({regions.front().bytes.begin(), regions.back().bytes.end()},
                                models::Repeats::Keys::of_16_bytes, arena);
  ArenaVector<std::size_t> starts(regions.size(), arena);
  ArenaVector<Bits> savings(regions.size() + 1, arena);  // The most that the first so many regions can save.
  for (std::size_t last = 0; last < regions.size(); ++last) {
    starts[last] = last;
    savings[last + 1] = savings[last] + regions[last].saving();
    Bits of_one_block;
    for (std::size_t first = last; first-- > 0;) {
      const Ranking& source = regions[first];
      const auto repeated = static_cast<std::int64_t>(repeats.bytes_repeated_later(source.bytes, regions[last].bytes));
      const Bits price = source.general ? source.general->price : source.as_bytes;
      of_one_block += price * repeated / std::ssize(source.bytes);
      if (is_general(source) || is_general(regions[first + 1])) of_one_block += kCostOfACut;
      if (savings[first] + of_one_block > savings[last + 1]) {
        savings[last + 1] = savings[first] + of_one_block;
        starts[last] = first;
      }
    }
  }
  return starts;
}

}  // namespace

Ranking combined(Block regions) {
  Ranking block = regions[0];
  for (const Ranking& next : regions.subspan(1)) {
    block.bytes = {block.bytes.begin(), next.bytes.end()};
    block.as_bytes += next.as_bytes;
    if (next.content != block.content) block.content = models::Content::other;
    if (!block.filter) block.filter = next.filter;
    // Regions with different winners are joined for the matches between them, which a sum would know nothing of.
    const bool adds_up = block.general && next.general && have_one_winner(regions[0], next);
    block.general = adds_up ? std::optional(*block.general + *next.general) : std::nullopt;
    const auto in_next = [&](const Proposal& one) {
      return std::ranges::find(next.specialists, one.plan, &Proposal::plan);
    };
    std::erase_if(block.specialists, [&](const Proposal& one) {
      return !models::is_long_range_plan(one.plan) || in_next(one) == next.specialists.end();
    });
    for (Proposal& one : block.specialists) one.estimate = one.estimate + in_next(one)->estimate;
  }
  return block;
}

ArenaVector<Block> join(std::span<const Ranking> regions, Arena& arena) {
  ArenaVector<Block> runs(arena);
  for (const Ranking& one : regions) {
    if (runs.empty() || !have_one_winner(runs.back().back(), one)) runs.emplace_back(&one, 0);
    runs.back() = {runs.back().data(), runs.back().size() + 1};
  }
  if (runs.size() == 1) return runs;

  ArenaVector<Ranking> rankings(arena);
  for (const Block& run : runs) rankings.push_back(combined(run));
  const ArenaVector<std::size_t> starts = best_starts(rankings, arena);
  ArenaVector<Block> blocks(arena);
  for (std::size_t end = runs.size(); end > 0; end = starts[end - 1]) {
    blocks.emplace_back(runs[starts[end - 1]].begin(), runs[end - 1].end());
  }
  std::ranges::reverse(blocks);
  return blocks;
}

}  // namespace huff::choice
