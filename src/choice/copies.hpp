// Cutting a far copy out of a table or an array breaks its records, and the model that suits them may lose more than
// the copy saves.
#pragma once

#include "coder/workspace.hpp"
#include "models/far_copies/format.hpp"
#include "models/levels.hpp"

namespace huff::choice {

/// True for text, whose copies are often too short for sparse anchors to find. Two versions of a table, for example,
/// share runs of only a few rows.
bool needs_dense_anchors(Bytes piece, const Workspace& work);

/// Drops the copies that are too short to pay for that harm, and shortens the others to whole elements. Returns whether
/// their gain is still in doubt, so that the piece should be coded without them too.
bool select_copies(Bytes piece, ArenaVector<models::far_copies::Copy>& copies, const models::Level& level,
                   const Workspace& work);

}  // namespace huff::choice
