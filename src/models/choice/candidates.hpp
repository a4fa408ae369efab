#pragma once

#include "models/choice/sample.hpp"
#include "models/plan.hpp"
#include "models/workshop.hpp"

namespace huff::models {

struct Candidate {
  Plan plan;
  Bits price;  ///< The estimated size, plus a charge for the time that the plan takes.
};

/// The price of one plan for the block of `sample`.
Bits price_of(Workshop& workshop, const Sample& sample, const Plan& plan, int level);

/// The plans that are worth a thought at this level, the cheapest first. There is always one.
std::vector<Candidate> rank_candidates(Workshop& workshop, const Sample& sample, int level);

}  // namespace huff::models
