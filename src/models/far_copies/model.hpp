// A far block is a list of long copies, and child blocks with the rest. It refers to bytes outside itself, so it is not
// in the list of models. It is a step of the choice, to which the container lends the frame's earlier pieces. A patch
// is the same model: its base lies just before the frame, has a table of its own, and is read in ranges.
//
// 1. A vector loop picks about one place in 64 as an anchor. In data without repeats, such as weights, it picks one in
//    2,048, except for a patch.
// 2. One table holds the last position of each anchor's hash. Pieces take this step and the next in turn.
// 3. A candidate is compared in both directions. After a few bytes that differ, the copy is resumed at the same
//    distance.
// 4. Copies are shortened to whole elements. Among records only long ones are kept, unless they cover half of the
//    bytes. The piece is then coded without them too.
//
// Gain is counted in anchors and not in bytes, since a copy of zeros saves nothing. If most of the copied anchors also
// recur nearer, lz might code them for less, so a slow level codes the piece both ways.
//
// The decoder restores the children first, side by side, and only then waits for the pieces that it copies from. In
// salvage and in a pipe, a damaged block leaves a gap in the window, which fails only the blocks that copy from it.
#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "models/far_copies/anchors.hpp"
#include "models/far_copies/prefixed.hpp"
#include "models/model.hpp"

namespace huff::models::far_copies {

/// The frame around a piece, which only the container knows.
class Surroundings {
 public:
  Surroundings(Bounds its_bounds, const AnchorTable* its_base) : bounds(its_bounds), base(its_base) {}
  virtual ~Surroundings() = default;

  /// Waits for the earlier pieces, and gives the anchors their distances. The result holds the piece too.
  virtual Past& enter(std::span<Anchor> anchors) = 0;

  /// Nothing more will be entered. The choice will read the past again only if it `has_prefixes`.
  virtual void end_search(bool has_copies, bool has_prefixes) = 0;

  Bounds bounds;
  const AnchorTable* base;  ///< Null unless the frame is a patch.
  bool is_last = false;     ///< Whether the frame is known to end with this piece. That only spares work.
};

struct Plan {
  ArenaVector<Copy> copies;  ///< None if they would save too little.
  Bounds bounds{};
  bool is_in_doubt = false;            ///< Whether the piece could well be smaller without them.
  ArenaVector<PrefixPlan> prefixed{};  ///< Rivals for parts of the piece.

  /// `prepend_rest` codes the bytes that are not copied, as child blocks. The container adds the payload's check.
  [[nodiscard]] Written write(const Task& task, const std::function<void(Bytes)>& prepend_rest) const;
};

/// What the choice has found out about a piece.
class Ground {
 public:
  virtual ~Ground() = default;

  [[nodiscard]] virtual bool is_text() const = 0;

  /// Whether a model is likely to win some of the range that relies on its records, such as those of a table or an
  /// array. Cutting a copy out breaks them, and that model may lose more than the copy saves.
  virtual bool has_records(Bytes range) = 0;
};

Plan propose(Bytes piece, Ground& ground, Surroundings& surroundings, const Level& level, const Workspace& work);

}  // namespace huff::models::far_copies
