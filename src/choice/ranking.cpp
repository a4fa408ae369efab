#include "choice/ranking.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

#include "models/shared/record_sizes.hpp"
#include "platform/scale.hpp"

namespace huff::choice {
namespace {

using models::Content;
using models::percent;
using models::Request;

/// Whether repeated strings plainly make up the region, so that the searches for numbers can be spared: the general
/// model beats both plain bytes and differences, and there are no short records.
bool is_made_of_strings(const Request& request) {
  constexpr models::Share kMostOfPlainBytes = percent(80);  // More would spare more searches, and miss some pictures.
  constexpr std::size_t kShortRecord = 8;
  const Bytes bytes = request.statistics.range();
  const Bits general = request.general().price;
  if (general >= request.statistics.as_bytes * kMostOfPlainBytes) return false;
  if (general >= models::size_as_differences(request.work.kernel, bytes)) return false;
  const ArenaVector<std::size_t> sizes = models::likely_record_sizes(request.work, bytes, kShortRecord);
  return sizes.empty() || sizes.back() == 1;
}

bool is_prose(const models::Statistics& statistics) {
  return models::is_printable(statistics.counts) && models::is_writing(statistics.counts);
}

/// A child that its parent calls text may be a list of digits or hashes, where plain bytes win. In a short one, coding
/// it is the cheaper way to find out.
bool is_sure_to_repeat(const Region& region) {
  constexpr std::size_t kShortestEstimated = scaled(32 << 10);
  return region.content == Content::text &&
         (region.bytes().size() < kShortestEstimated || models::is_writing(region.statistics.counts));
}

class Ranker {
 public:
  Ranker(const Region& region, const Rivals& rivals, const models::Level& level, const Workspace& work)
      : region_(region),
        rivals_(rivals),
        request_(region.statistics, level, work, models::GeneralModel::estimate),
        ranking_{
            region.bytes(), region.content, region.statistics.as_bytes, ArenaVector<Proposal>(work.arena), {}, {}} {}

  template <class M>
  void ask() {
    if ((is_recognised_ && request_.level.is_quick()) || (models::Parent<M> && !rivals_.may_have_children)) return;
    const Arena::Scope scope(request_.work.arena);
    if constexpr (models::Filter<M>) {
      if (const std::optional<M> filter = region_.content == Content::other ? M::filter_for(request_) : std::nullopt) {
        ranking_.filter = *filter;
        is_recognised_ = true;
      }
    } else if constexpr (models::Specialist<M>) {
      if (!M::suits(region_.content) || !is_worth_asking(models::LongRange<M>)) return;
      for (auto& one : M::propose(request_)) {
        is_recognised_ |= one.is_recognised;
        add({std::move(one.plan), one.estimate});
      }
    }
  }

  /// Adds the general model's estimate, unless that model is coded first in any case.
  Ranking finish() && {
    const bool has_no_rival = ranking_.specialists.size() == 1;
    if (has_no_rival && (is_sure_to_repeat(region_) || ranking_.filter || !is_worth_a_search()))
      return std::move(ranking_);
    models::Estimate& general = ranking_.general.emplace(request_.general());
    const bool has_long_range_rival = models::is_long_range_plan(ranking_.specialists[0].plan);
    // Beside columns, a wider margin has the general model coded where it seldom gains 5%, and that takes nearly as
    // long as the columns. A sample cannot tell a thousandth of the bytes from nothing.
    if (request_.level.is_quick() && has_long_range_rival)
      general.margin = std::min(general.margin, general.price / 6 + Bits::of_bytes(ranking_.bytes.size()) / 1024);
    // In long prose, the general model gains a third more than a sample shows. A slow level has other rivals for it.
    if (!request_.level.is_quick() && !has_long_range_rival && is_prose(region_.statistics))
      general.margin = general.price;
    return std::move(ranking_);
  }

 private:
  /// Plain bytes rule out most short regions, since the general model seldom takes over half as much in those.
  [[nodiscard]] bool is_worth_a_search() const {
    const Bits least = rivals_.least_at_stake;
    return least == Bits{} || (ranking_.as_bytes > least * 2 && request_.general().price > least);
  }

  bool is_worth_asking(bool is_long_range) {
    if (ranking_.specialists.empty()) return true;  // Plain bytes come first, and always get a price.
    if (!is_worth_a_search()) return false;
    if (is_long_range || !request_.level.is_quick() || region_.content != Content::other) return true;
    return !(has_only_strings_ ? *has_only_strings_ : has_only_strings_.emplace(is_made_of_strings(request_)));
  }

  void add(Proposal proposal) {
    // A slow level also codes a runner-up that is priced this much too high. More would find a few bytes in more time.
    constexpr models::Share kMarginOfSlowLevels = percent(12);
    // Below a quarter of a bit a byte, a sample holds too few of the events that cost bits to tell plans apart.
    constexpr models::Share kMarginOfTinyPrices = percent(75);
    const Bits least_measurable = Bits::of_bytes(ranking_.bytes.size()) / 32;

    auto& [price, margin] = proposal.estimate;
    if (!request_.level.is_quick()) margin += price * kMarginOfSlowLevels;
    if (price < least_measurable) margin = std::max(margin, price * kMarginOfTinyPrices);
    request_.best_price = std::min(request_.best_price, std::max(price, least_measurable));
    const auto price_of = [](const Proposal& one) { return one.estimate.price; };
    const auto place = std::ranges::upper_bound(ranking_.specialists, price, {}, price_of);
    ranking_.specialists.insert(place, std::move(proposal));
  }

  const Region& region_;
  const Rivals& rivals_;
  Request request_;
  Ranking ranking_;
  bool is_recognised_ = false;
  std::optional<bool> has_only_strings_;
};

}  // namespace

Ranking rank(const Region& region, const Rivals& rivals, const models::Level& level, const Workspace& work) {
  Ranker ranker(region, rivals, level, work);
  models::for_each_model([&]<class M>(std::type_identity<M>) { ranker.ask<M>(); });
  return std::move(ranker).finish();
}

}  // namespace huff::choice
