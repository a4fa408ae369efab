#include "choice/candidates.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <variant>

#include "choice/parts.hpp"
#include "choice/survey.hpp"
#include "platform/scale.hpp"

namespace huff::choice {
namespace {

using models::kLargestPart;
using models::Level;
using models::percent;

// A threshold is a share of the estimated price. A lower one finds more of the cases in which an estimate was too high,
// and spends more time on trials that are lost.

/// For a runner-up: it is coded if the leader turns out this much worse than the runner-up's estimate.
constexpr models::Share kRunnerUp = percent(105);

/// For an estimate that is too small for a sample to have measured.
constexpr models::Share kUnmeasured = percent(25);

/// For the parts of a span, after its long-range block.
constexpr models::Share kPartsOfASpan = percent(92);

/// A level with several trials spends them on the plans within this of the best. The sample has missed by up to 30%.
constexpr models::Share kClose = percent(150);

/// Beyond this many bytes, the estimates of all models take less than a tenth of the time.
constexpr std::size_t kLargestToRecognise = scaled(256 << 10, 2048);

Bits threshold_of(Bits price, Bytes range, models::Share usual) {
  return price * (price < too_small_to_rank(range) ? kUnmeasured : usual);
}

Range without_candidates(Bytes bytes, Arena& arena) { return {bytes, ArenaVector<Candidate>(arena)}; }

void add_once(Range& range, const Plan& plan) {
  const auto same = std::ranges::find_if(range.candidates, [&](const Candidate& one) {
    return std::holds_alternative<Plan>(one.coding) && std::get<Plan>(one.coding) == plan;
  });
  if (same == range.candidates.end()) {
    range.candidates.push_back({plan});
  } else {
    same->threshold = {};
  }
}

void add_every_named_plan(Range& range, const Workspace& work) {
  for (const models::Setting& setting : models::all_settings()) {
    if (models::is_long_range(setting.method)) continue;
    for (const Plan& plan : models::plans_for(setting.method, range.bytes, work)) add_once(range, plan);
  }
}

/// The estimates of one model err alike, so only its best plan is a runner-up.
void add_own_plans(Range& range, const ArenaVector<Proposal>& ranked, const Level& level) {
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    const auto& [plan, price, error_margin, is_a_guess] = ranked[i];
    const auto is_of_its_model = [&](const Proposal& one) { return is_same_model(one.plan, ranked[i].plan); };
    if (i < level.choice.trials && price <= ranked[0].price * kClose) {
      range.candidates.push_back({plan});
    } else if (std::ranges::none_of(std::span(ranked).first(i), is_of_its_model)) {
      range.candidates.push_back({plan, threshold_of(price, range.bytes, kRunnerUp)});
    }
  }
}

/// A parent that was not proposed for a part still takes no more there than its child would.
Bits long_range_price(const Plan& plan, const Part& part) {
  Bits price = part.with_matches;
  for (const Proposal& one : part.ranking.long_range) {
    if (one.plan == plan) return one.price;
    if (is_parent(plan) && !is_parent(one.plan)) price = std::min(price, one.price);
  }
  return price;
}

/// Every long-range plan with an estimate for any of the parts, as one block of them all. The first is coded for
/// certain, so the plans of the cheapest model come first. After a guess, none is: there is a true size to compare
/// with. But a slow parser still waits for the quick one's true size, which is a far better guide than its estimate.
void add_long_range_plans(Range& range, Span parts, bool follows_a_guess, const Level& level) {
  const bool rests_on_matches = !follows_a_guess || level.matches.best_percent < 100;
  ArenaVector<Proposal> sums(range.candidates.get_allocator());
  for (const Part& part : parts) {
    for (const Proposal& one : part.ranking.long_range) {
      if (!one.is_a_guess && std::ranges::count(sums, one.plan, &Proposal::plan) == 0) sums.push_back({one.plan, {}});
    }
  }
  for (Proposal& sum : sums) {
    for (const Part& part : parts) sum.price += long_range_price(sum.plan, part);
  }
  const auto cheapest = std::ranges::min_element(sums, {}, &Proposal::price);
  for (const bool is_first : {true, false}) {
    for (const Proposal& one : sums) {
      if (is_same_model(one.plan, cheapest->plan) == is_first)
        range.candidates.push_back({one.plan, one.price, rests_on_matches});
    }
  }
}

/// Returns whether the part has any.
bool add_guesses(Range& range, const Part& part) {
  for (const Proposal& one : part.ranking.long_range) {
    if (one.is_a_guess) range.candidates.push_back({one.plan});
  }
  return part.ranking.guess() != nullptr;
}

/// A guess suits only the parts that it was made for, such as one file of an archive. So a span is divided into runs of
/// parts with the same guess. There are none unless the parts with a guess make up a quarter of it.
ArenaVector<Span> runs_of_one_guess(Span parts, Arena& arena) {
  std::size_t all = 0;
  std::size_t guessed = 0;
  for (const Part& part : parts) {
    all += part.bytes.size();
    guessed += part.ranking.guess() != nullptr ? part.bytes.size() : 0;
  }
  ArenaVector<Span> runs(arena);
  for (; 4 * guessed >= all && !parts.empty(); parts = parts.subspan(runs.back().size())) {
    const auto differs = [&](const Part& one) { return !have_the_same_guess(one.ranking, parts[0].ranking); };
    runs.emplace_back(parts.begin(), std::ranges::find_if(parts, differs));
  }
  return runs;
}

Bytes bytes_of(Span parts) { return {parts.front().bytes.begin(), parts.back().bytes.end()}; }

/// Whether later runs repeat so much of earlier ones that one block of them all could be smaller.
bool repeat_each_other(std::span<const Span> runs, const models::Repeats& repeats, Bytes all) {
  std::size_t lent = 0;
  for (const Span& run : runs) lent += repeats.bytes_lent(bytes_of(run), all);
  return 64 * lent >= all.size();  // In text the probe sees only about a fifth of what is repeated.
}

// NOLINTNEXTLINE(misc-no-recursion): the parts of a run have the same guess, so it is not divided again.
Range candidates_for_span(Span parts, const models::Repeats& repeats, const Level& level, const Workspace& work) {
  Range span = without_candidates(bytes_of(parts), work.arena);
  const ArenaVector<Span> runs = runs_of_one_guess(parts, work.arena);
  if (runs.size() > 1) {
    Split by_runs(work.arena);
    for (const Span& run : runs) by_runs.push_back(candidates_for_span(run, repeats, level, work));
    span.candidates.push_back({std::move(by_runs)});
    // To code the span as one block too would double the time.
    if (level.choice.trials == 1 && !repeat_each_other(runs, repeats, span.bytes)) return span;
  }
  add_long_range_plans(span, parts, runs.size() == 1 && add_guesses(span, parts[0]), level);
  Split split(work.arena);
  Bits threshold;
  for (const Part& part : parts) {
    Range& range = split.emplace_back(without_candidates(part.bytes, work.arena));
    add_own_plans(range, part.ranking.own, level);
    if (level.tries_every_method()) add_every_named_plan(range, work);
    threshold += threshold_of(part.own_price(), part.bytes, kPartsOfASpan);
  }
  span.candidates.push_back({std::move(split), threshold});
  return span;
}

/// The piece as a named method cuts it. Cuts come from estimates, so their result can exceed compress_bound(), and this
/// cannot.
Candidate uncut(Bytes piece, bool with_every_method, const Workspace& work) {
  Split split(work.arena);
  for (std::size_t start = 0; start < piece.size(); start += kLargestPart) {
    const Bytes part = piece.subspan(start, std::min(kLargestPart, piece.size() - start));
    Range& range = split.emplace_back(without_candidates(part, work.arena));
    with_every_method ? add_every_named_plan(range, work) : add_once(range, models::kPlainBytes);
  }
  const std::size_t bound = piece.size() + split.size() * kHeaderSize;
  return {std::move(split), with_every_method ? Bits{} : Bits::of_bytes(bound)};
}

/// Without a survey, for a piece that is constant, or small and plainly of one kind. Otherwise there are none.
Range obvious_candidates(Bytes piece, const Level& level, const Workspace& work) {
  Range range = without_candidates(piece, work.arena);
  if (is_constant(piece)) {
    range.candidates.push_back({models::kConstantBytes});
  } else if (piece.size() <= kLargestToRecognise && level.choice.trials == 1) {
    const models::QuickSample sample(piece, work.kernel);
    if (const std::optional<Plan> plan = recognise(sample, level, work)) {
      const Bits header = Bits::of_bytes(kHeaderSize);
      range.candidates = {{*plan}, {models::kPlainBytes, header + sample.entropy * percent(99)}};
    }
  }
  return range;
}

}  // namespace

Range candidates_for_piece(Bytes piece, const Level& level, const Workspace& work) {
  Range whole = obvious_candidates(piece, level, work);
  if (!whole.candidates.empty()) return whole;

  const models::Repeats repeats(piece, work.arena);
  const ArenaVector<Part> parts = cut_into_parts(piece, repeats, level, work);
  const ArenaVector<Span> spans = join_into_spans(parts, repeats, work.arena);
  Split split(work.arena);
  for (const Span& span : spans) split.push_back(candidates_for_span(span, repeats, level, work));
  whole.candidates.push_back({std::move(split)});

  // The best level also codes the piece as every named method would, unless one long-range block may cover it anyway.
  const bool tries_named = level.tries_every_method() && !(spans.size() == 1 && parts.back().has_repeats());
  const bool is_cut = parts.size() > (piece.size() + kLargestPart - 1) / kLargestPart;
  whole.candidates.push_back(uncut(piece, tries_named && is_cut, work));
  if (tries_named) {
    const models::Repeats unknown;
    const models::Statistics statistics(work, piece, unknown);
    const Part all{piece, rank({statistics, level, work}, {.hint = models::Hint::strings}), statistics.with_matches};
    add_long_range_plans(whole, {&all, 1}, add_guesses(whole, all), level);
  }
  return whole;
}

Range candidates_for_child(Bytes child, Invitation invitation, const Level& level, const Workspace& work) {
  Range range = without_candidates(child, work.arena);
  if (is_constant(child)) {
    range.candidates.push_back({models::kConstantBytes});
    return range;
  }
  if (child.size() > kLargestPart) invitation.hint = models::Hint::strings;  // Other models take only a part.
  // Where strings are known to repeat, a probe for them would tell nothing.
  const models::Repeats repeats =
      invitation.hint == models::Hint::strings ? models::Repeats() : models::Repeats(child, work.arena);
  const models::Statistics statistics(work, child, repeats);
  const Part all{child, rank({statistics, level, work}, invitation), statistics.with_matches};
  add_long_range_plans(range, {&all, 1}, add_guesses(range, all), level);
  const std::size_t first_own = range.candidates.size();
  add_own_plans(range, all.ranking.own, level);
  for (Candidate& one : std::span(range.candidates).subspan(first_own)) {
    one.threshold = std::max(one.threshold, threshold_of(all.own_price(), child, kPartsOfASpan));
  }
  return range;
}

Range candidates_of_method(Bytes piece, const Method& method, const Workspace& work) {
  Range range = without_candidates(piece, work.arena);
  for (const Plan& plan : models::plans_for(method, piece, work)) range.candidates.push_back({plan});

  // Counting all bytes for the fallback takes a sixth as long as finding matches. So it is spared where the matches
  // have come out well below what a sample says of plain bytes.
  if (models::is_long_range(method) && !is_constant(piece)) {
    constexpr models::Share kWellBelow = percent(85);
    const models::Repeats unknown;
    range.candidates.back().threshold = models::Statistics(work, piece, unknown).as_bytes * kWellBelow;
  }
  return range;
}

}  // namespace huff::choice
