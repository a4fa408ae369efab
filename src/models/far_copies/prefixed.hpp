// A prefixed block is the other kind of far block. It names a few ranges of the past, and is then coded by lz as if
// those lay just before it. Copies are better where they are long, since they cost no search and leave the rest to any
// model. Matches are better where the differences are dense, as between two builds of a program.
#pragma once

#include <cstddef>
#include <span>

#include "models/far_copies/format.hpp"
#include "models/model.hpp"

namespace huff::models::far_copies {

/// A decoder gathers the whole prefix, so this keeps its time in proportion to its output.
constexpr std::size_t kMostPrefixPerByte = 64;

struct PrefixPlan {
  Bytes block;
  Bounds bounds;
  ArenaVector<Extent> ranges;  ///< The latest first.
  Past* past;

  /// The container adds the payload's check.
  [[nodiscard]] Written write(const Task& task, const Level& level) const;

  /// For the parts of a piece that these copies show to be closely related to the past, in order.
  static ArenaVector<PrefixPlan> propose(Bytes piece, std::span<const Copy> copies, const Bounds& bounds, Past& past,
                                         Arena& arena);
};

// These take a payload after its check, and throw Malformed.

/// They lie in the caller's scope of the arena.
std::span<const Extent> prefix_of(bitio::ByteReader& in, std::size_t size, const Bounds& bounds, Arena& arena);

void restore_prefixed(const coder::Decoding& decoding, Bytes payload, MutableBytes block, const Bounds& bounds,
                      Past& past);

}  // namespace huff::models::far_copies
