#include "choice/candidates.hpp"

#include <algorithm>
#include <type_traits>
#include <variant>
#include <vector>

namespace huff::choice {

Bits price_of(const models::Plan& plan, const models::Inquiry& inquiry) {
  return std::visit([&](const auto& one) { return one.price(inquiry); }, plan);
}

std::vector<Candidate> rank_candidates(models::Inquiry inquiry) {
  std::vector<Candidate> candidates;
  models::for_each_model([&]<class M>(std::type_identity<M>) {
    for (const models::Offer<M>& offer : M::propose(inquiry)) {
      candidates.push_back({offer.plan, offer.price, offer.needs_trial});
      inquiry.price_to_beat = std::min(inquiry.price_to_beat, offer.price + offer.doubt);
    }
  });
  std::ranges::stable_sort(candidates, {}, &Candidate::price);
  return candidates;
}

}  // namespace huff::choice
