// Tells a cut from damage.
//
// If a writer is killed and another appends to its file, a frame starts in the middle of the unfinished one. A reader
// takes the new frame's bytes for a header or a payload, and refuses them. So the refused bytes are searched for the
// start of a frame. In a payload that is not proof, since the contents may be an archive. There the frame counts only
// if its own headers lead out of the payload.
//
// An *element* is a frame header, a block or an end marker.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "container/input.hpp"

namespace huff::container {

/// Whether these bytes hold a frame header, or end with the start of one.
bool may_hold_a_frame(Bytes bytes);

/// Where in `taken` a frame starts whose elements lead on to the offset `limit`. `taken` must be the last bytes that
/// were read from `rest`, and more are added to it as they are needed. If `rest` is null, elements out of sight count
/// as sound.
std::optional<std::size_t> find_appended_frame(std::vector<std::uint8_t>& taken, std::size_t limit, Input* rest);

}  // namespace huff::container
