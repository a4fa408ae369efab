#include "choice/proposals.hpp"

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

namespace huff::choice {

const Plan* Ranking::guess() const {
  const auto first = std::ranges::find_if(long_range, &Proposal::is_a_guess);
  return first == long_range.end() ? nullptr : &first->plan;
}

bool have_the_same_guess(const Ranking& a, const Ranking& b) {
  return a.guess() == nullptr || b.guess() == nullptr ? a.guess() == b.guess() : *a.guess() == *b.guess();
}

Ranking rank(models::Request request, const Invitation& invitation) {
  Arena& arena = request.work.arena;
  Ranking ranking{ArenaVector<Proposal>(arena), ArenaVector<Proposal>(arena)};
  models::for_each_model([&]<class M>(std::type_identity<M>) {
    if (!M::suits(invitation.hint) || (models::Parent<M> && !invitation.may_have_children)) return;
    if (invitation.except_model_of != nullptr && std::holds_alternative<M>(*invitation.except_model_of)) return;
    const Arena::Scope scope(arena);
    for (auto& [plan, price, error_margin, is_a_guess] : M::propose(request)) {
      if constexpr (models::LongRange<M>) {
        ranking.long_range.push_back({std::move(plan), price, error_margin, is_a_guess});
      } else {
        const auto place = std::ranges::upper_bound(ranking.own, price, {}, &Proposal::price);
        ranking.own.insert(place, {std::move(plan), price, error_margin});
      }
      const Bits surely = std::max(price + error_margin, too_small_to_rank(request.statistics.range()));
      request.follows_a_guess |= is_a_guess;
      if (!is_a_guess) request.price_to_beat = std::min(request.price_to_beat, surely);
    }
  });
  return ranking;
}

std::optional<Plan> recognise(const models::QuickSample& sample, const models::Level& level, const Workspace& work) {
  std::optional<Plan> plan;
  int claims = 0;
  models::for_each_model([&]<class M>(std::type_identity<M>) {
    if constexpr (models::Recognising<M>) {
      if (const std::optional<M> own = M::recognise(sample, level, work)) {
        plan = *own;
        ++claims;
      }
    }
  });
  return claims == 1 ? plan : std::nullopt;
}

Bits price_of(const Plan& plan, const models::Request& request) {
  return std::visit(
      [&]<class M>(const M& one) {
        if constexpr (models::LongRange<M>) {
          return request.statistics.with_matches;
        } else {
          return one.price(request);
        }
      },
      plan);
}

bool is_parent(const Plan& plan) {
  return std::visit([]<class M>(const M&) { return models::Parent<M>; }, plan);
}

bool is_reusable(const Plan& plan) {
  return std::visit([]<class M>(const M&) { return models::Reusable<M>; }, plan);
}

std::optional<Plan> moved_to(const Plan& plan, Bytes range) {
  return std::visit(
      [&]<class M>(const M& one) -> std::optional<Plan> {
        if constexpr (models::Reusable<M>) {
          if (std::optional<M> moved = one.moved_to(range)) return std::move(*moved);
        }
        return std::nullopt;
      },
      plan);
}

}  // namespace huff::choice
