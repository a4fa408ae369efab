// Which plans are really coded, so that the smallest can be kept.
#pragma once

#include <vector>

#include "choice/levels.hpp"
#include "choice/parts.hpp"

namespace huff::choice {

/// Every plan that any method has which names a model, but for matches.
std::vector<models::Plan> all_named_plans(Bytes block, models::Scratch& scratch);

/// The higher the level, the more of the runners-up.
std::vector<models::Plan> plans_to_try(const Part& part, const Level& level, models::Scratch& scratch);

}  // namespace huff::choice
