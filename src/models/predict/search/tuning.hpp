#pragma once

#include "models/predict/efforts.hpp"
#include "models/predict/layout.hpp"
#include "models/shared/sample.hpp"
#include "models/shared/scratch.hpp"

namespace huff::models::predict {

/// Gives the fields of a layout their bases, factors, predictors and lifts, and takes its rows away if none has a use
/// for them. Returns what the block will take.
Bits tune(Layout& layout, Bytes block, const Effort& effort, Scratch& scratch);

}  // namespace huff::models::predict
