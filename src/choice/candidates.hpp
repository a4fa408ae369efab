#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "models/list.hpp"

namespace huff::choice {

using models::Bits;
using Candidate = models::Offer<models::Plan>;

inline bool has_matches(const models::Plan& plan) { return std::holds_alternative<models::LzModel>(plan); }

/// The price of one plan for the block of the inquiry's sample.
Bits price_of(const models::Plan& plan, const models::Inquiry& inquiry);

/// The plan of the first model that knows its kind at a glance.
std::optional<models::Plan> recognise(const models::Glance& glance, int level);

/// What the models offer, the cheapest first. There is always something.
std::vector<Candidate> rank_candidates(models::Inquiry inquiry);

}  // namespace huff::choice
