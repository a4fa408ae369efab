// A checksum is seeded with the block's position, which damage before it hides. So positions are guessed and tried.
// Each of these is for the block that the inspector has just decoded.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "container/salvage/stretch.hpp"

namespace huff::container::salvaging {

/// The latest stretches that ended inside a frame, the newest first.
using LooseEnds = std::deque<Stretch>;

/// Where one of them ends, or the headers after it say; or at the start of a frame.
std::optional<std::uint64_t> place_at_a_loose_end(Inspector& inspector, const LooseEnds& ends, std::uint64_t offset);

/// By counting back from the frame's total, or from a later block that starts a piece: a multiple of 1 MiB, at most
/// `pieces` after a loose end or the frame's start.
std::optional<std::uint64_t> place_by_search(Inspector& inspector, const LooseEnds& ends, std::uint64_t offset,
                                             std::uint64_t pieces);

/// By trying every position that the gap before it could have hidden. Only a small block can be tried so often, but a
/// flushed stream has small blocks, and may have neither a total nor the start of a piece after them.
std::optional<std::uint64_t> place_byte_by_byte(Inspector& inspector, const LooseEnds& ends, std::uint64_t offset);

/// By counting back from `later`, if no header between them is lost.
std::optional<std::uint64_t> place_before(Inspector& inspector, std::uint64_t offset, const Place& later);

}  // namespace huff::container::salvaging
