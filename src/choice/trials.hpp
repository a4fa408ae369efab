// Which plans are really coded, so that the smallest can be kept.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "choice/levels.hpp"
#include "choice/parts.hpp"

namespace huff::choice {

/// Every plan that any method has which names a model, but for matches.
std::vector<models::Plan> all_named_plans(Bytes block, models::Scratch& scratch);

/// The higher the level, the more of the runners-up.
std::vector<models::Plan> plans_to_try(const Part& part, const Level& level, models::Scratch& scratch);

/// Another plan that is worth a try, if those that were tried took `size`, far more than was thought.
std::optional<models::Plan> second_thought(const Part& part, std::span<const models::Plan> tried, Bits size);

}  // namespace huff::choice
