#include "choice/trials.hpp"

#include <algorithm>
#include <vector>

namespace huff::choice {
namespace {

using models::Plan;

/// A runner-up is tried if its price is within this many percent of the best. The sample has missed by up to 30.
constexpr Bits kClosePercent = 50;

void add_once(std::vector<Plan>& plans, const Plan& plan) {
  if (std::ranges::find(plans, plan) == plans.end()) plans.push_back(plan);
}

}  // namespace

std::vector<Plan> all_named_plans(Bytes block, models::Scratch& scratch) {
  std::vector<Plan> plans;
  for (const models::Setting& setting : models::all_settings()) {
    for (const Plan& plan : models::plans_for(setting.method, block, scratch)) {
      if (!has_matches(plan)) add_once(plans, plan);
    }
  }
  return plans;
}

std::vector<Plan> plans_to_try(const Part& part, const Level& level, models::Scratch& scratch) {
  const Bits best = part.candidates[0].price;
  std::vector<Plan> plans;
  for (const auto& [plan, price, needs_trial] : part.candidates) {
    const bool is_close = plans.size() < level.trials && price <= best + best * kClosePercent / 100;
    if (is_close || needs_trial) plans.push_back(plan);
  }
  if (level.tries_all) {
    for (const Plan& plan : all_named_plans(part.bytes, scratch)) add_once(plans, plan);
  }
  return plans;
}

}  // namespace huff::choice
