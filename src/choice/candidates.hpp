#pragma once

#include <vector>

#include "models/list.hpp"

namespace huff::choice {

using models::Bits;
using Candidate = models::Offer<models::Plan>;

inline bool has_matches(const models::Plan& plan) { return std::holds_alternative<models::LzModel>(plan); }

/// The price of one plan for the block of the inquiry's sample.
Bits price_of(const models::Plan& plan, const models::Inquiry& inquiry);

/// What the models offer, the cheapest first. There is always something.
std::vector<Candidate> rank_candidates(models::Inquiry inquiry);

}  // namespace huff::choice
