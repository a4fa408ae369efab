// Finds layouts from the contents alone: the size of a record, its fields, the length of a row, and then what predicts
// each field best. Every step looks at a sample, and most data that is not numbers drops out after the first two.
#pragma once

#include <optional>
#include <vector>

#include "models/predict/efforts.hpp"
#include "models/predict/layout.hpp"
#include "models/shared/sample.hpp"
#include "models/shared/scratch.hpp"

namespace huff::models::predict {

struct Estimate {
  Layout layout;
  Bits bits;
};

/// The best first. It may give up on those that cannot come near `to_beat`; without that, there is always one.
std::vector<Estimate> search(Bytes block, const Effort& effort, std::optional<Bits> to_beat, Scratch& scratch);

Bits estimate(const Layout& layout, Bytes block, const Effort& effort, Scratch& scratch);

}  // namespace huff::models::predict
