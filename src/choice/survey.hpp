// The first stage of the choice measures the input, without regard to any model. What the models estimate from is in
// models/shared: where a piece repeats itself (Repeats), and the samples and counts of a range (Statistics).
#pragma once

#include <cstddef>
#include <optional>

#include "models/shared/statistics.hpp"

namespace huff::choice {

/// Whether all bytes are equal. There must be at least one.
bool is_constant(Bytes piece);

/// Where the contents of a sampled range change most, if they change much, as they do between the files of an archive.
/// It is a multiple of the width of every number, so a plan means the same on both sides.
std::optional<std::size_t> find_boundary(const Workspace& work, const models::Sample& sample);

}  // namespace huff::choice
