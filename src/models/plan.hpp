// A plan is a model with all its parameters settled.
#pragma once

#include <variant>

#include "kernels/kernel.hpp"

namespace huff::models {

/// In place of an order: let each stream have tuples if one symbol fills most of it, and a bit for each is too much.
constexpr std::size_t kOrderAsNeeded = 0;

/// Order 1 is the model `bytes`, and the others are `block`.
struct TuplePlan {
  std::size_t order = 1;

  bool operator==(const TuplePlan&) const = default;
};

struct RunPlan {
  kernels::Background::Mode mode;
  std::size_t order;

  bool operator==(const RunPlan&) const = default;
};

struct PlanePlan {
  kernels::PlaneLayout layout;
  std::size_t head = 0;  ///< The bytes before the first element.
  std::size_t order = kOrderAsNeeded;

  bool operator==(const PlanePlan&) const = default;
};

using Plan = std::variant<TuplePlan, RunPlan, PlanePlan>;

}  // namespace huff::models
