// Channels are fields of one kind, such as the colours of a pixel. This finds how many there are, and which is first.
#pragma once

#include <cstddef>
#include <optional>

#include "kernels/kernel.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

/// Channels that are much alike look like a single one, whose records have `size` bytes. They show in that the steps
/// within a true record are smaller than the step to the next one.
std::optional<std::size_t> hidden_channels(const kernels::Kernel& kernel, Bytes block, std::size_t size);

/// Moves the head so that channels which change together, as the colours of one pixel do, share a record. Returns by
/// how many bytes of a record.
std::size_t align_channels(Bytes block, Layout& layout);

}  // namespace huff::models::predict
