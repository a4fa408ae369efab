// Finds layouts from the contents alone: the size of a record, its fields, the length of a row, and then what predicts
// each field best. Every step looks at a sample, and most data that is not numbers drops out after the first two.
#pragma once

#include <optional>
#include <vector>

#include "models/levels.hpp"
#include "models/predict/layout.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {

struct Estimate {
  Layout layout;
  std::int64_t bits;
};

/// The best first. It may give up on those that cannot come near `to_beat`; without that, there is always one.
std::vector<Estimate> search(Bytes block, const Level::Prediction& effort, std::optional<std::int64_t> to_beat,
                             const Workspace& work);

std::int64_t estimate(const Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work);

}  // namespace huff::models::predict
