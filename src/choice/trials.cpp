#include "choice/trials.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

namespace huff::choice {
namespace {

using models::Plan;

/// A runner-up is tried if its price is within this many percent of the best. The sample has missed by up to 30.
constexpr Bits kClosePercent = 50;

/// An estimate has missed if the size is more than this many percent above it. Most are within 5.
constexpr Bits kMissPercent = 10;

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
  for (const Candidate& one : part.candidates) {
    const bool is_close = plans.size() < level.trials && one.price <= best + best * kClosePercent / 100;
    if (is_close || one.needs_trial) plans.push_back(one.plan);
  }
  if (level.tries_all) {
    for (const Plan& plan : all_named_plans(part.bytes, scratch)) add_once(plans, plan);
  }
  return plans;
}

std::optional<Plan> second_thought(const Part& part, std::span<const Plan> tried, Bits size) {
  const Bits hoped = part.candidates[0].price;
  if (size <= hoped + hoped * kMissPercent / 100) return std::nullopt;
  const auto other = std::ranges::find_if(part.candidates, [&](const Candidate& one) {
    return std::ranges::count(tried, one.plan.index(), &Plan::index) == 0;
  });
  if (other == part.candidates.end() || other->price >= size - size * kMissPercent / 200) return std::nullopt;
  return other->plan;
}

}  // namespace huff::choice
