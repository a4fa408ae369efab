// The cheapest path through a chunk, by dynamic programming. What a match costs depends on the literals before it and
// on the recent offsets, so a position keeps two ways to arrive, each with its own past: by a match, and by a literal.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/lz/ladder.hpp"
#include "models/lz/parsers.hpp"
#include "models/lz/prices.hpp"

namespace huff::models::lz {
namespace {

constexpr Price kUnreached = 1 << 29;

/// A match as long as this is taken without a thought, which bounds the work for each position.
constexpr std::uint32_t kLongEnough = Prices::kMaxLength;

/// The last match on a path, in one number so that a loop over many vectorises.
struct Step {
  static constexpr std::uint32_t kPerLength = kOffsetLimit;
  static constexpr std::uint32_t kAfterLiterals = kPerLength * (Prices::kMaxLength + 1);

  std::uint32_t bits;

  [[nodiscard]] std::uint32_t offset() const { return bits % kPerLength; }
  [[nodiscard]] std::uint32_t length() const { return bits % kAfterLiterals / kPerLength; }
  [[nodiscard]] bool is_after_literals() const { return bits >= kAfterLiterals; }
};

/// Finds one path after another. Its nodes are the positions from where it starts.
class PathFinder {
 public:
  PathFinder(Bytes block, const Ladder& ladder, const Prices& prices)
      : block_(block), ladder_(ladder), prices_(prices) {}

  /// Adds to `matches` those of the best path from `start` to `stop`, which `tally` leads up to. Returns where the path
  /// really ends: later if a match crosses `stop`, or earlier after a long match.
  std::uint32_t find(const Tally& tally, std::uint32_t start, std::uint32_t stop, ArenaVector<Match>& matches) {
    start_ = start;
    long_match_ = {};
    const std::uint32_t literals = start - tally.anchor();
    by_match_[0] = literals == 0 ? 0 : kUnreached;
    by_literal_[0] = {literals == 0 ? kUnreached : 0, literals, 0};
    recent_[0] = tally.recent();
    std::fill_n(&by_match_[1], Prices::kMaxLength, kUnreached);

    std::uint32_t node = 0;
    for (; start + node < stop; arrive(++node)) {
      leave(node);
      if (long_match_.length > 0) break;
    }
    if (long_match_.length == 0) node = best_end(node);
    trace_back(node, matches);
    if (long_match_.length == 0) return start + node;

    // The ladder may have noticed it late.
    const std::uint32_t anchor = matches.empty() ? start : std::max(start, matches.back().end());
    const auto [from, length, offset] = long_match_;
    const std::uint32_t more = match_length_before(&block_[from], offset, from - std::max(anchor, offset));
    matches.push_back({from - more, length + more, offset});
    return long_match_.end();
  }

 private:
  static constexpr std::size_t kNodes = Ladder::kChunk + Prices::kMaxLength + 2;

  struct Run {
    Price price;
    std::uint32_t literals;
    std::uint32_t origin;  ///< The node that its last match led to.
  };

  struct Candidate {
    std::uint32_t length;
    std::uint32_t offset;
  };

  [[nodiscard]] std::uint32_t length_at(std::uint32_t node, std::uint32_t offset) const {
    return match_length(&block_[start_ + node], offset, block_.data() + block_.size());
  }

  void arrive(std::uint32_t node) {
    by_match_[node + Prices::kMaxLength] = kUnreached;
    if (by_match_[node] == kUnreached) return;
    const Step step{steps_[node]};
    const std::uint32_t from = node - step.length();
    recent_[node] = recent_[step.is_after_literals() ? by_literal_[from].origin : from].after(step.offset());
  }

  void leave(std::uint32_t node) {
    const std::uint32_t position = start_ + node;
    std::array<Candidate, Ladder::kMaxRungs> found;
    std::size_t count = 0;
    for (std::uint32_t rung = 0, last = 0, longest = 2; rung < ladder_.rungs(); ++rung) {
      constexpr std::uint32_t kAhead = 8;
      __builtin_prefetch(&block_[position] - ladder_.offset(rung, position + kAhead) + kAhead);
      const std::uint32_t offset = ladder_.offset(rung, position);
      if (offset == 0 || offset == last) continue;
      last = offset;
      if (const std::uint32_t length = length_at(node, offset); length > longest)
        found[count++] = {longest = length, offset};
    }
    const std::span candidates = std::span(found).first(count);
    if (count > 0) note_if_long(node, candidates.back(), 0);

    by_literal_[node + 1].price = kUnreached;
    if (by_match_[node] != kUnreached) go_on(node, {by_match_[node], 0, node}, candidates);
    if (by_literal_[node].price != kUnreached) go_on(node, by_literal_[node], candidates);
  }

  /// Tries every step from one way to arrive at a node.
  void go_on(std::uint32_t node, const Run& run, std::span<const Candidate> candidates) {
    const Recent& recent = recent_[run.origin];
    const std::uint8_t* const here = &block_[start_ + node];
    const Price with_literal = run.price + prices_.of_literal(here, recent.offsets[0]);
    if (with_literal < by_literal_[node + 1].price)
      by_literal_[node + 1] = {with_literal, run.literals + 1, run.origin};

    const Price so_far = run.price + prices_.of_count(run.literals);
    for (std::uint32_t its_class = 0; its_class < kRecent; ++its_class) {
      const std::uint32_t offset = recent.offsets[its_class];
      if (load_le<std::uint16_t>(here) != load_le<std::uint16_t>(here - offset)) continue;
      if (recent.class_of(offset) != its_class) continue;
      const Candidate repeat{length_at(node, offset), offset};
      note_if_long(node, repeat, 2);
      relax(node, run, so_far + prices_.of_class(its_class, run.literals), kMinLength, repeat);
    }
    std::uint32_t shortest = 3;
    for (const Candidate& candidate : candidates) {
      if (recent.class_of(candidate.offset) >= kRecent) {
        relax(node, run, so_far + prices_.of_new(candidate.offset, run.literals), shortest, candidate);
      }
      shortest = candidate.length + 1;
    }
  }

  /// `bonus` is how many bytes its offset is worth.
  void note_if_long(std::uint32_t node, const Candidate& candidate, std::uint32_t bonus) {
    if (candidate.length < kLongEnough || candidate.length + bonus < long_match_.length) return;
    long_match_ = {start_ + node, candidate.length, candidate.offset};
  }

  /// Offers a match, at each of its lengths from `shortest` on, to the nodes that it leads to.
  void relax(std::uint32_t node, const Run& run, Price so_far, std::uint32_t shortest, const Candidate& candidate) {
    const Price* __restrict const of_length = prices_.of_lengths(run.literals);
    Price* __restrict const best = &by_match_[node];
    std::uint32_t* __restrict const steps = &steps_[node];
    const std::size_t longest = std::min(candidate.length, Prices::kMaxLength);
    std::uint32_t step = candidate.offset + shortest * Step::kPerLength + (run.literals > 0 ? Step::kAfterLiterals : 0);
    for (std::size_t length = shortest; length <= longest; ++length, step += Step::kPerLength) {
      const Price price = so_far + of_length[length];
      const std::uint32_t is_better = price < best[length] ? ~0U : 0;
      steps[length] ^= (steps[length] ^ step) & is_better;
      best[length] = std::min(price, best[length]);
    }
  }

  /// The last node, or one that a match leads to beyond it for less than the path's mean price of a byte.
  [[nodiscard]] std::uint32_t best_end(std::uint32_t last) {
    Price least = std::min(by_match_[last], by_literal_[last].price);
    const Price per_byte = least / static_cast<Price>(last);
    std::uint32_t best = last;
    for (std::uint32_t more = 1; more < Prices::kMaxLength; ++more) {
      const Price price = by_match_[last + more] - per_byte * static_cast<Price>(more);
      if (by_match_[last + more] == kUnreached || price >= least) continue;
      least = price;
      best = last + more;
      by_literal_[best].price = kUnreached;
    }
    return best;
  }

  void trace_back(std::uint32_t node, ArenaVector<Match>& matches) const {
    const auto first = std::ssize(matches);
    if (by_literal_[node].price < by_match_[node]) node = by_literal_[node].origin;
    while (node > 0) {
      const Step step{steps_[node]};
      node -= step.length();
      matches.push_back({start_ + node, step.length(), step.offset()});
      if (step.is_after_literals()) node = by_literal_[node].origin;
    }
    std::reverse(matches.begin() + first, matches.end());
  }

  Bytes block_;
  const Ladder& ladder_;
  const Prices& prices_;
  std::uint32_t start_ = 0;
  Match long_match_{};

  std::array<Price, kNodes> by_match_;
  std::array<std::uint32_t, kNodes> steps_;
  std::array<Recent, kNodes> recent_;  ///< On arrival by a match.
  std::array<Run, kNodes> by_literal_;
};

}  // namespace

void parse_optimally(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out) {
  // The first prices rest on nothing, so the first chunks get more passes.
  constexpr std::uint32_t kOpening = 3 * Ladder::kChunk;
  Ladder ladder(search.tables, block, work);
  const std::uint32_t origin = out.anchor();
  Tally tally(work.kernel, block, origin);
  auto& prices = work.arena.make<Prices>();
  auto& finder = work.arena.make<PathFinder>(block, ladder, prices);
  ArenaVector<Match> matches(work.arena);

  const auto last = static_cast<std::uint32_t>(block.size() - 1);  // A match needs two bytes.
  for (std::uint32_t position = std::max(origin, 1U), climbed = 0; position < last;) {
    climbed = ladder.climb(climbed);
    const std::uint32_t stop = std::min(climbed, last);
    if (position >= stop) continue;
    const Tally before = tally;
    const std::uint32_t start = position;
    for (int pass = search.passes + (start < origin + kOpening ? 2 : 0); pass > 0; --pass) {
      prices.update(tally);
      tally = before;
      matches.clear();
      for (position = start; position < stop;) {
        const std::size_t known = matches.size();
        position = finder.find(tally, position, stop, matches);
        for (const Match& match : std::span(matches).subspan(known)) tally.add(match);
      }
      tally.pass(position);
    }
    tally.age();
    for (const Match& match : matches) out.add(match);
  }
}

}  // namespace huff::models::lz
