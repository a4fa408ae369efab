#pragma once

#include <cstddef>
#include <optional>

#include "models/planes/model.hpp"

namespace huff::models {

/// What the block of `sample` will take under `plan`.
Bits plane_bits(const Workspace& work, const Sample& sample, const PlanesModel& plan);

/// Where the elements of a given layout start.
std::size_t find_head(const Workspace& work, Bytes block, const planes::PlaneLayout& layout);

struct PlaneEstimate {
  PlanesModel plan;
  Bits size;
};

/// Estimates for the few layouts, out of thousands, that the sample points to.
ArenaVector<PlaneEstimate> search_planes(const Workspace& work, const Statistics& statistics, std::size_t order);

/// The plan for the weights of a network, if the range plainly holds those. It takes a tenth of the search's time.
std::optional<PlanesModel> recognise_weights(const Workspace& work, const Statistics& statistics);

}  // namespace huff::models
