#include "choice/candidates.hpp"

#include <algorithm>
#include <optional>
#include <type_traits>
#include <variant>
#include <vector>

namespace huff::choice {

Bits price_of(const models::Plan& plan, const models::Inquiry& inquiry) {
  return std::visit([&](const auto& one) { return one.price(inquiry); }, plan);
}

std::optional<models::Plan> recognise(const models::Glance& glance, int level) {
  std::optional<models::Plan> plan;
  models::for_each_model([&]<class M>(std::type_identity<M>) {
    if constexpr (models::Recognising<M>) {
      if (const std::optional<M> own = plan ? std::nullopt : M::recognise(glance, level)) plan = *own;
    }
  });
  return plan;
}

std::vector<Candidate> rank_candidates(models::Inquiry inquiry) {
  std::vector<Candidate> candidates;
  models::for_each_model([&]<class M>(std::type_identity<M>) {
    for (const models::Offer<M>& offer : M::propose(inquiry)) {
      candidates.push_back({offer.plan, offer.price, offer.needs_trial, offer.doubt});
      inquiry.price_to_beat = std::min(inquiry.price_to_beat, offer.price + offer.doubt);
    }
  });
  std::ranges::stable_sort(candidates, {}, &Candidate::price);
  return candidates;
}

}  // namespace huff::choice
