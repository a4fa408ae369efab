#pragma once

#include "coder/workspace.hpp"
#include "models/far_copies/format.hpp"
#include "models/levels.hpp"

namespace huff::choice {

/// Cutting a far copy out of a table or an array breaks its records, and the model that suits them would lose more than
/// a short copy saves. So this keeps only long copies there, and only whole elements of them.
void drop_harmful_copies(Bytes piece, ArenaVector<models::far_copies::Copy>& copies, const models::Level& level,
                         const Workspace& work);

}  // namespace huff::choice
