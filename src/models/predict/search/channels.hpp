// Records of equal fields: how many there are, and which is the first.
#pragma once

#include <cstddef>
#include <optional>

#include "models/predict/layout.hpp"

namespace huff::models::predict {

/// Channels that follow each other closely look like one, of this size. They show in that some steps are calmer.
std::optional<std::size_t> channels_within(Bytes block, std::size_t size);

/// Moves the head so that fields which move together, as the colours of one pixel do, share a record. Returns by how
/// many bytes of a record.
std::size_t align_channels(Bytes block, Layout& layout);

}  // namespace huff::models::predict
