#pragma once

#include "coder/workspace.hpp"
#include "models/levels.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

/// Gives the fields of a layout their bases, factors, predictors and lifts, and takes its rows away if none has a use
/// for them. Returns what the block will take.
Bits tune(Layout& layout, Bytes block, const Level::Prediction& effort, const Workspace& work);

}  // namespace huff::models::predict
