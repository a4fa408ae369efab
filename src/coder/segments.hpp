#pragma once

#include <cstddef>
#include <cstdint>

#include "coder/stream_style.hpp"
#include "coder/workspace.hpp"

namespace huff::coder {

/// Every segment but the last is a whole number of these, and so of rounds.
constexpr std::size_t kSegmentUnit = 1024;
static_assert(kSegmentUnit % bitio::kMaxLanes == 0);

/// A run of a stream that gets a code of its own.
struct Segment {
  Bytes symbols;
  kernels::Histogram counts;
  std::uint64_t estimated_bits;
};

/// Counts the symbols, and cuts the stream where its statistics change by enough to pay for a new table.
/// It looks at `style.segment_step` units at a time. Counts may be estimates, but only those of absent symbols are
/// zero.
ArenaVector<Segment> cut_into_segments(const Workspace& work, Bytes symbols, const StreamStyle& style);

}  // namespace huff::coder
