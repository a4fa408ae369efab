#include "choice/decision.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "choice/joining.hpp"

namespace huff::choice {
namespace {

using models::Content;
using models::percent;

Range constant(Bytes range, Arena& arena) { return {range, {{{models::kConstantBytes}}, arena}}; }

/// The regions of a piece. Each is ranked when that is first needed, since far copies may make it needless.
class Regions final : public models::far_copies::Ground {
 public:
  Regions(Bytes piece, const models::Level& level, const Workspace& work)
      : piece_(piece),
        level_(level),
        work_(work),
        regions_(survey(piece, level, work)),
        rankings_(regions_.size(), work.arena) {}

  [[nodiscard]] bool is_text() const override {
    std::size_t printable = 0;
    for (const Region& one : regions_)
      printable += models::is_printable(one.statistics.counts) ? one.bytes().size() : 0;
    return 2 * printable > piece_.size();
  }

  bool has_records(Bytes range) override {
    for (std::size_t i = 0; i < regions_.size(); ++i) {
      const Bytes bytes = regions_[i].bytes();
      if (&bytes.back() >= &range.front() && &bytes.front() <= &range.back() && ranking_of(i).has_records())
        return true;
    }
    return false;
  }

  ArenaVector<Ranking> take_rankings() {
    ArenaVector<Ranking> all(work_.arena);
    for (std::size_t i = 0; i < regions_.size(); ++i) all.push_back(std::move(ranking_of(i)));
    return all;
  }

 private:
  Ranking& ranking_of(std::size_t i) {
    // A specialist's search takes the same time in a region of any size. So in a short region, it must have some share
    // of the piece to gain. A larger share would spare more searches, and miss more small tables in programs.
    constexpr models::Share kLeastAtStake = models::per_mille(3);
    const bool is_short = level_.is_quick() && regions_[i].bytes().size() < piece_.size() / 8;
    const Rivals rivals{.least_at_stake = is_short ? Bits::of_bytes(piece_.size()) * kLeastAtStake : Bits{}};
    return rankings_[i] ? *rankings_[i] : rankings_[i].emplace(rank(regions_[i], rivals, level_, work_));
  }

  Bytes piece_;
  const models::Level& level_;
  const Workspace& work_;
  ArenaVector<Region> regions_;
  ArenaVector<std::optional<Ranking>> rankings_;
};

/// What a slow level tries for the piece as a whole, since the cuts and the ranking come from estimates.
void add_uncut_candidates(Range& piece, Block regions, bool is_cut, const models::Level& level, const Workspace& work) {
  if (is_cut) {
    // A very short region gets no proposals, and must not veto those that all the others have.
    ArenaVector<Ranking> long_ones(regions.begin(), regions.end(), work.arena);
    std::erase_if(long_ones,
                  [&](const Ranking& one) { return one.bytes.size() < piece.bytes.size() / regions.size() / 16; });
    Ranking whole = combined(long_ones);
    whole.bytes = piece.bytes;
    const models::Statistics statistics(work, piece.bytes);
    whole.general = models::GeneralModel::estimate({statistics, level, work, nullptr});
    for (Candidate& one : candidates_of({&whole, 1}, level, work.arena).candidates)
      piece.candidates.push_back(std::move(one));
  }
  if (level.tries_every_method()) {
    Bits least;
    for (const Ranking& region : regions) {
      const auto is_short_range = [](const Proposal& one) { return !models::is_long_range_plan(one.plan); };
      least += std::ranges::find_if(region.specialists, is_short_range)->estimate.price * models::percent(75);
    }
    piece.candidates.push_back({candidates_of_every_method(piece.bytes, work), least});
  }
}

/// Far copies tie a block to others, so a rival without them wins even if it is a little larger.
constexpr models::Share kHandicap = percent(3);

/// Where the copies and what lies between them take no more than this for each copy, matches could save little.
constexpr Bits kLeastForAMatch{12};

/// The piece cut into the blocks of these plans, and what lies between them.
// NOLINTNEXTLINE(misc-no-recursion): those ranges have no surroundings, and so do not come back here.
Split with_prefixes(Bytes piece, std::span<const models::far_copies::PrefixPlan> plans, const models::Level& level,
                    const Workspace& work) {
  Split split(work.arena);
  const std::uint8_t* done = piece.data();
  for (const auto& plan : plans) {
    if (plan.block.data() > done) split.push_back(decide({done, plan.block.data()}, nullptr, level, work));
    split.push_back({plan.block, {{{plan, {}, kHandicap}}, work.arena}});
    done = &plan.block.back() + 1;
  }
  if (done <= &piece.back()) split.push_back(decide({done, &piece.back() + 1}, nullptr, level, work));
  return split;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion)
Range decide(Bytes piece, models::far_copies::Surroundings* surroundings, const models::Level& level,
             const Workspace& work) {
  if (is_constant(piece)) return constant(piece, work.arena);
  Range whole{piece, ArenaVector<Candidate>(work.arena)};

  // 1. Cut the piece into regions, and classify them.
  Regions regions(piece, level, work);

  // 2. Take far copies if they save enough. The bytes between them come back here, as a piece of their own.
  if (surroundings != nullptr) {
    auto far = models::far_copies::propose(piece, regions, *surroundings, level, work);
    const bool is_settled = !far.copies.empty() && !far.is_in_doubt;
    const auto prefixed = std::move(far.prefixed);
    const Bits least_with_a_prefix = kLeastForAMatch * std::ssize(far.copies);
    if (!far.copies.empty()) whole.candidates.push_back({std::move(far), {}, kHandicap});
    if (!prefixed.empty())
      whole.candidates.push_back({with_prefixes(piece, prefixed, level, work), least_with_a_prefix});
    if (is_settled) return whole;
  }

  // 3. Ask the specialists of each region's class, with the general model as their rival.
  const ArenaVector<Ranking> rankings = regions.take_rankings();

  // 4. Join the regions into blocks.
  const ArenaVector<Block> blocks = join(rankings, work.arena);
  Split split(work.arena);
  for (const Block& block : blocks) split.push_back(candidates_of(block, level, work.arena));
  whole.candidates.push_back({std::move(split)});
  if (!level.is_quick()) add_uncut_candidates(whole, rankings, blocks.size() > 1, level, work);
  return whole;
}

Range decide_for_child(Bytes child, Content content, int depth, const models::Level& level, const Workspace& work) {
  if (is_constant(child)) return constant(child, work.arena);
  if (child.size() > models::kLargestSection)
    content = Content::text;  // The models for anything else take only a part.
  // Splitting the text of columns a second time gains under 1%, so a quick level stops there.
  const int deepest = level.is_quick() ? 2 : models::kDeepestChild;
  const Ranking ranking = rank({{work, child}, content}, {.may_have_children = depth < deepest}, level, work);
  return candidates_of({&ranking, 1}, level, work.arena);
}

}  // namespace huff::choice
