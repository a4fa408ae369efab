// Finds layouts from the contents alone: the size of a record, its fields, the length of a row, and then what predicts
// each field best. Every step looks at a sample, and most data that is not numbers drops out after the first two.
#pragma once

#include <optional>

#include "coder/workspace.hpp"
#include "models/levels.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

struct Estimate {
  Layout layout;
  Bits size;
};

/// The best first. It may give up on those that cannot come near `to_beat`; without that, there is always one.
ArenaVector<Estimate> search(Bytes block, const Level::Prediction& effort, std::optional<Bits> to_beat,
                             const Workspace& work);

}  // namespace huff::models::predict
