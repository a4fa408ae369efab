// Which plans are really coded, so that the smallest can be kept.
#pragma once

#include "huff/options.hpp"
#include "models/choice/parts.hpp"

namespace huff::models {

/// For a method other than Automatic: its plans, and plain bytes to fall back on.
std::vector<Plan> plans_for(Workshop& workshop, const Method& method, Bytes block);

/// Every plan that any such method has.
std::vector<Plan> all_explicit_plans(Workshop& workshop, Bytes block);

/// The higher the level, the more of the runners-up.
std::vector<Plan> plans_to_try(Workshop& workshop, const Part& part, int level);

}  // namespace huff::models
