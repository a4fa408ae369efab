// The decision: which candidates a piece or a child block gets.
#pragma once

#include "choice/candidates.hpp"

namespace huff::choice {

/// Without `surroundings`, there are no far copies.
Range decide(Bytes piece, models::far_copies::Surroundings* surroundings, const models::Level& level,
             const Workspace& work);

/// A child is one block, so none of its candidates is a split.
Range decide_for_child(Bytes child, models::Content content, int depth, const models::Level& level,
                       const Workspace& work);

}  // namespace huff::choice
