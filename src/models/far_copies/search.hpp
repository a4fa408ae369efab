#pragma once

#include <cstddef>
#include <span>

#include "models/far_copies/anchors.hpp"

namespace huff::models::far_copies {

/// Tries the distances of the anchors, and their places in the base if there is one. `past` must hold the piece too.
/// Only with `looks_within` does it try distances that stay within the piece.
ArenaVector<Copy> find_copies(Bytes piece, std::span<const Anchor> anchors, const Bounds& bounds, bool looks_within,
                              Past& past, const AnchorTable* base, Arena& arena);

/// What copies save. Bytes are no measure of that, since a copy of zeros saves nothing. But a piece's cost goes roughly
/// with its new anchors: those that do not repeat a near one.
class Gain {
 public:
  Gain(std::span<const Copy> copies, std::span<const Anchor> anchors);

  /// Whether it is a few percent, which is worth tying the block to others.
  [[nodiscard]] bool is_enough() const;

  /// Whether the copies mostly take from their own piece what matches would find nearer, and perhaps for less.
  [[nodiscard]] bool is_in_doubt() const { return 2 * found_nearer_ > copied_; }

 private:
  bool has_copies_;
  std::size_t new_ = 0;
  std::size_t new_and_copied_ = 0;
  std::size_t copied_ = 0;
  std::size_t found_nearer_ = 0;
};

}  // namespace huff::models::far_copies
