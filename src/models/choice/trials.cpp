#include "models/choice/trials.hpp"

#include <algorithm>

#include "coder/stream_kind.hpp"
#include "models/choice/plane_search.hpp"

namespace huff::models {
namespace {

void add_once(std::vector<Plan>& plans, const Plan& plan) {
  if (std::ranges::find(plans, plan) == plans.end()) plans.push_back(plan);
}

PlanePlan plan_of(Workshop& workshop, const BytePlanes& method, Bytes block) {
  const bool byte_order_matters = method.width > 1 && (method.floating || method.delta);
  const kernels::PlaneLayout layout{.width = static_cast<std::uint8_t>(method.width),
                                    .big_endian = method.big_endian && byte_order_matters,
                                    .floating = method.floating,
                                    .deltas = static_cast<std::uint8_t>(method.delta ? 1 : 0)};
  return {layout, find_head(workshop, block, layout)};
}

}  // namespace

std::vector<Plan> plans_for(Workshop& workshop, const Method& method, Bytes block) {
  using Mode = kernels::Background::Mode;
  if (const auto* symbols = std::get_if<BlockSymbols>(&method))
    return {TuplePlan{static_cast<std::size_t>(symbols->order)}};
  std::vector<Plan> plans;
  if (const auto* planes = std::get_if<BytePlanes>(&method)) plans.emplace_back(plan_of(workshop, *planes, block));
  if (const auto* runs = std::get_if<RunLengths>(&method)) {
    const auto order = static_cast<std::size_t>(runs->order);
    plans.emplace_back(RunPlan{runs->bits ? Mode::fixed_bit : Mode::fixed_byte, order});
    if (!runs->bits) plans.emplace_back(RunPlan{Mode::previous_byte, order});
  }
  plans.emplace_back(TuplePlan{1});  // Last, for then its counts mostly show that it need not be coded.
  return plans;
}

std::vector<Plan> all_explicit_plans(Workshop& workshop, Bytes block) {
  std::vector<Method> methods{PlainBytes{}};
  for (const int width : {1, 2, 4, 8}) {
    for (int flags = 0; flags < 8; ++flags)
      methods.emplace_back(BytePlanes{width, (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0});
  }
  for (int order = 1; order <= kMaxOrder; ++order) {
    methods.insert(methods.end(), {BlockSymbols{order}, RunLengths{order, false}, RunLengths{order, true}});
  }
  std::vector<Plan> plans;
  for (const Method& method : methods) {
    for (const Plan& plan : plans_for(workshop, method, block)) add_once(plans, plan);
  }
  return plans;
}

std::vector<Plan> plans_to_try(Workshop& workshop, const Part& part, int level) {
  constexpr std::array<std::size_t, kBestLevel + 1> kTrials{0, 1, 1, 1, 1, 1, 2, 4, 8, 12};
  const Bits best = part.candidates[0].price;
  std::vector<Plan> plans;
  for (const auto& [plan, price] : part.candidates) {
    const bool is_close = plans.size() < kTrials[static_cast<std::size_t>(level)] && price <= best + best / 2;
    // A sample holds too few of the marks of a sparse block to rank its plans, but runs are then quick to try.
    const bool is_sparse = std::holds_alternative<RunPlan>(plan) && price < std::ssize(part.bytes) * 3 / 4;
    if (is_close || is_sparse) plans.push_back(plan);
  }
  if (level == kBestLevel) {
    for (const Plan& plan : all_explicit_plans(workshop, part.bytes)) add_once(plans, plan);
  }
  return plans;
}

}  // namespace huff::models
