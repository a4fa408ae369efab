#pragma once

#include "models/choice/sample.hpp"
#include "models/plan.hpp"
#include "models/workshop.hpp"

namespace huff::models {

/// What the block of `sample` will take under `plan`.
Bits plane_bits(Workshop& workshop, const Sample& sample, const PlanePlan& plan);

/// Where the elements of a given layout start.
std::size_t find_head(Workshop& workshop, Bytes block, const kernels::PlaneLayout& layout);

struct PlaneEstimate {
  PlanePlan plan;
  Bits bits;
};

/// Estimates for the few layouts, out of thousands, that the sample points to.
std::vector<PlaneEstimate> search_planes(Workshop& workshop, const Sample& sample, std::size_t order);

}  // namespace huff::models
