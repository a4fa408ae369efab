#pragma once

#include "models/columns/split/steps.hpp"
#include "models/model.hpp"

namespace huff::models::columns {

/// Chooses a coding for each column of the finished steps, and writes the payload. Returns false if it gives up.
bool write_block(const Steps& steps, const Level::Columns& effort, const Task& task);

}  // namespace huff::models::columns
