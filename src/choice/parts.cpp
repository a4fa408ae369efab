#include "choice/parts.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>

#include "choice/survey.hpp"

namespace huff::choice {
namespace {

using models::kLargestPart;
using models::percent;
using models::Statistics;

// What a cut must save: the noise of the estimates, and a header with a small table.
constexpr models::Share kNoiseOfEstimates = percent(2);
constexpr Bits kCostOfACut{512};

/// How far the gain of one plan varies between the halves of one picture or recording. More would spare searches, and
/// miss changes of layout.
constexpr models::Share kUsualVariation = percent(10);

/// A reusable plan is kept for two ranges if it beats its rivals on both, and by much the same share.
bool suits_both(Bits on_left, Bits left_rival, Bits on_right, Bits right_rival) {
  const auto [better, worse] = std::minmax({(on_left / left_rival).thousandths, (on_right / right_rival).thousandths});
  return worse < 1000 && worse - better < kUsualVariation.thousandths;
}

/// What a part would lose in a long-range block. A model that proposed one for it gets the benefit of the doubt, since
/// the trial will compare the block with the parts' own plans. A guess has no price to judge by.
Bits loss_in_a_span(const Part& part) {
  if (part.ranking.guess() != nullptr) return {};
  constexpr models::Share kOptimism = percent(75);
  Bits price = part.with_matches;
  for (const Proposal& one : part.ranking.long_range) price = std::min(price, one.price * kOptimism);
  return std::max(Bits{}, price - part.own_price());
}

Bits least_price(const Ranking& ranking) {
  Bits least = ranking.own[0].price;
  // A guess has the survey's price, and the prices that follow it are made to err low.
  for (const Proposal& one : ranking.long_range) {
    if (one.is_a_guess || ranking.guess() == nullptr) least = std::min(least, one.price);
  }
  return least;
}

class Cutter {
 public:
  Cutter(const models::Repeats& repeats, const models::Level& level, const Workspace& work)
      : repeats_(repeats), level_(level), work_(work), parts_(work.arena) {}

  ArenaVector<Part> run(Bytes piece) && {
    for (std::size_t start = 0; start < piece.size(); start += kLargestPart) {
      const Statistics range(work_, piece.subspan(start, std::min(kLargestPart, piece.size() - start)), repeats_);
      std::optional<Ranking> ranking = start > 0 ? rank_as_before(range) : std::nullopt;
      cut(range, ranking ? std::move(*ranking) : rank(about(range), {}), 0);
    }
    return std::move(parts_);
  }

 private:
  [[nodiscard]] models::Request about(const Statistics& range, Bits price_to_beat = Bits::unlimited()) const {
    return {range, level_, work_, price_to_beat};
  }

  /// With the plan of the part before it in place of a new search, if that plan still suits.
  [[nodiscard]] std::optional<Ranking> rank_as_before(const Statistics& range) const {
    const Ranking& before = parts_.back().ranking;
    const Proposal& best = before.own[0];
    if (level_.choice.trials > 1) return std::nullopt;
    std::optional<Plan> plan = moved_to(best.plan, range.range());
    if (!plan) return std::nullopt;
    const auto rival =
        std::ranges::find_if(before.own, [&](const Proposal& one) { return !is_same_model(one.plan, best.plan); });
    const Bits price = price_of(*plan, about(range));
    Ranking ranking = rank(about(range, price + best.error_margin), {.except_model_of = &best.plan});
    if (!suits_both(best.price, rival->price, price, least_price(ranking))) return std::nullopt;
    ranking.own.insert(ranking.own.begin(), {std::move(*plan), price});
    return ranking;
  }

  // NOLINTNEXTLINE(misc-no-recursion): the level limits the depth.
  void cut(const Statistics& whole, Ranking ranking, int depth) {
    const std::optional<std::size_t> boundary =
        depth < level_.choice.cut_depth ? find_boundary(work_, whole.sample) : std::nullopt;
    if (!boundary || !try_cut(whole.range(), *boundary, ranking, depth)) {
      parts_.push_back({whole.range(), std::move(ranking), whole.with_matches});
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  bool try_cut(Bytes whole, std::size_t boundary, const Ranking& uncut, int depth) {
    const Statistics left(work_, whole.first(boundary), repeats_);
    const Statistics right(work_, whole.subspan(boundary), repeats_);
    const Plan& shared = (least_price(uncut) < uncut.own[0].price ? uncut.long_range : uncut.own)[0].plan;
    const Bits on_left = price_of(shared, about(left));
    const Bits on_right = price_of(shared, about(right));
    const auto rival_on = [&](const Statistics& side) {
      return least_price(rank(about(side), {.except_model_of = &shared}));
    };
    if (is_reusable(shared) && suits_both(on_left, rival_on(left), on_right, rival_on(right))) return false;

    Ranking for_left = rank(about(left), {});
    Ranking for_right = rank(about(right), {});
    const Bits together = on_left + on_right;
    const Bits apart = least_price(for_left) + least_price(for_right) + kCostOfACut;
    if (apart >= together - together * kNoiseOfEstimates && have_the_same_guess(for_left, for_right)) return false;
    cut(left, std::move(for_left), depth + 1);
    cut(right, std::move(for_right), depth + 1);
    return true;
  }

  const models::Repeats& repeats_;
  const models::Level& level_;
  const Workspace& work_;
  ArenaVector<Part> parts_;
};

/// The first of the parts that should share a block with the last one, which has repeats.
std::size_t start_of_span(Span parts, const models::Repeats& repeats) {
  // Parts in between cost a little more as literals than by their own plans, which this makes up for: the tables of a
  // new block, and the matches that it loses while it has no past.
  constexpr Bits kWorthOfJoining = Bits::of_bytes(4096);
  std::size_t first = parts.size() - 1;
  Bits balance;
  for (std::size_t i = first; i-- > 0;) {
    const Part& part = parts[i];
    const auto lent = static_cast<std::int64_t>(repeats.bytes_lent(part.bytes, parts.back().bytes));
    balance += part.own_price() * lent / std::ssize(part.bytes) - loss_in_a_span(part);
    if (part.has_repeats() ? balance + kWorthOfJoining > Bits{} : lent > 0 && balance > Bits{}) {
      first = i;
      balance = {};
    }
  }
  return first;
}

}  // namespace

ArenaVector<Part> cut_into_parts(Bytes piece, const models::Repeats& repeats, const models::Level& level,
                                 const Workspace& work) {
  return Cutter(repeats, level, work).run(piece);
}

ArenaVector<Span> join_into_spans(Span parts, const models::Repeats& repeats, Arena& arena) {
  ArenaVector<Span> spans(arena);
  while (!parts.empty()) {
    const std::size_t first = parts.back().has_repeats() ? start_of_span(parts, repeats) : parts.size() - 1;
    spans.push_back(parts.subspan(first));
    parts = parts.first(first);
  }
  std::ranges::reverse(spans);
  return spans;
}

}  // namespace huff::choice
