#pragma once

#include <span>

#include "models/far_copies/anchors.hpp"

namespace huff::models::far_copies {

/// Tries the distances of the anchors, and their places in the base if there is one. `past` must hold the piece too.
ArenaVector<Copy> find_copies(Bytes piece, std::span<const Anchor> anchors, const Bounds& bounds, Past& past,
                              const AnchorTable* base, Arena& arena);

/// Whether the copies save a few percent, which is worth tying the block to others.
bool save_enough(std::span<const Copy> copies, std::span<const Anchor> anchors);

}  // namespace huff::models::far_copies
