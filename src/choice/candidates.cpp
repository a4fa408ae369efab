#include "choice/candidates.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include "platform/scale.hpp"

namespace huff::choice {
namespace {

using models::kLargestSection;
using models::percent;

/// A second plan is coded only if it could save this much of the first one's true size. Less would find a few more
/// bytes, and code near ties twice.
constexpr models::Share kLeastGain = models::per_mille(15);

/// A level with several trials spends them on the plans within this of the best. A sample has missed by up to 30%.
constexpr models::Share kClose = percent(150);

Bits threshold_of(const models::Estimate& estimate) {
  return estimate.price - estimate.margin + estimate.price * kLeastGain;
}

void add_general(Range& range, const Ranking& ranking, const models::Level& level) {
  Bits threshold = ranking.general ? threshold_of(*ranking.general) : Bits{};
  if (ranking.filter) {
    range.candidates.push_back({*ranking.filter, threshold});
    if (level.is_quick()) threshold = Bits::of_bytes(range.bytes.size());  // It is needed only if the filter gives up.
  }
  // Sorting goes first, since its true size often spares the optimal parser. Either can take far less than the estimate
  // says, and that parser has a better test of its own.
  constexpr std::size_t kSmallestSorted = scaled(2048, 256);
  if (level.choice.sorting_percent > 0 && !ranking.filter && range.bytes.size() >= kSmallestSorted) {
    threshold = threshold / 2;
    range.candidates.push_back({models::kSorting, threshold, percent(level.choice.sorting_percent)});
  }
  range.candidates.push_back({models::GeneralModel::plan_for(level, ranking.content), threshold});
}

/// At a quick level, even the cheapest plan is coded only if it is expected to beat storing.
std::size_t certain_trials(const models::Level& level) { return level.is_quick() ? 0 : level.choice.trials; }

/// The first `certain` are coded whatever the others achieve, if they are close to the best.
void add_specialists(Range& range, std::span<const Proposal> ranked, std::size_t certain) {
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    // The estimates of one model err alike, so only its best plan is a runner-up.
    const auto is_of_its_model = [&](const Proposal& one) { return one.plan.index() == ranked[i].plan.index(); };
    if (i < certain && ranked[i].estimate.price <= ranked[0].estimate.price * kClose) {
      range.candidates.push_back({ranked[i].plan});
    } else if (std::ranges::none_of(ranked.first(i), is_of_its_model)) {
      range.candidates.push_back({ranked[i].plan, threshold_of(ranked[i].estimate)});
    }
  }
}

/// Each region by its own short-range specialists, in case the block comes out far larger than its estimate.
Candidate by_regions(Block block, const models::Level& level, Arena& arena) {
  Split split(arena);
  Bits threshold;
  for (const Ranking& region : block) {
    ArenaVector<Proposal> short_range = region.specialists;
    std::erase_if(short_range, [](const Proposal& one) { return models::is_long_range_plan(one.plan); });
    add_specialists(split.emplace_back(Range{region.bytes, ArenaVector<Candidate>(arena)}), short_range,
                    certain_trials(level));
    threshold += threshold_of(short_range[0].estimate);
  }
  return {std::move(split), threshold};
}

}  // namespace

Split sections_of(Bytes range, Arena& arena) {
  Split sections(arena);
  for (std::size_t start = 0; start < range.size(); start += kLargestSection) {
    sections.push_back(
        {range.subspan(start, std::min(kLargestSection, range.size() - start)), ArenaVector<Candidate>(arena)});
  }
  return sections;
}

Range candidates_of(Block block, const models::Level& level, Arena& arena) {
  const Ranking ranking = combined(block);
  Range range{ranking.bytes, ArenaVector<Candidate>(arena)};
  const bool specialist_wins = ranking.saving() > Bits{};
  const std::size_t certain = specialist_wins ? certain_trials(level) : 0;
  // If the general model would be coded even after the specialist has done well, its true size may spare that one.
  const bool general_goes_first =
      !specialist_wins ||
      (certain == 0 && threshold_of(*ranking.general) < threshold_of(ranking.specialists[0].estimate) * percent(90));
  if (general_goes_first) add_general(range, ranking, level);
  add_specialists(range, ranking.specialists, certain);
  if (!general_goes_first) add_general(range, ranking, level);
  if (block.size() > 1) range.candidates.push_back(by_regions(block, level, arena));
  return range;
}

Range candidates_of_method(Bytes piece, const Method& method, const Workspace& work) {
  Range range{piece, ArenaVector<Candidate>(work.arena)};
  for (const Plan& plan : models::plans_for(method, piece, work)) range.candidates.push_back({plan});

  // Counting all bytes for the fallback takes a sixth as long as finding matches. So it is spared where the matches
  // have come out well below what a sample says of plain bytes.
  if (models::is_long_range(method) && !is_constant(piece)) {
    constexpr models::Share kWellBelow = percent(85);
    range.candidates.back().threshold = models::Statistics(work, piece).as_bytes * kWellBelow;
  }
  return range;
}

Split candidates_of_every_method(Bytes piece, const Workspace& work) {
  Split sections = sections_of(piece, work.arena);
  for (Range& section : sections) {
    for (const models::Setting& setting : models::all_settings()) {
      if (models::is_long_range(setting.method)) continue;
      for (const Plan& plan : models::plans_for(setting.method, section.bytes, work)) {
        const auto is_it = [&](const Candidate& one) { return std::get<Plan>(one.coding) == plan; };
        if (std::ranges::none_of(section.candidates, is_it)) section.candidates.push_back({plan});
      }
    }
  }
  return sections;
}

}  // namespace huff::choice
