#pragma once

#include "models/model.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

/// Follows the layout as far as the block allows: a field that its reading or its predictor does not fit gets a plainer
/// one. A framing without a length of frame gets the best that `effort` finds.
void write_block(Layout layout, const Level::Prediction& effort, const Task& task);

}  // namespace huff::models::predict
