#pragma once

#include "models/columns/split/steps.hpp"
#include "models/columns/write/payload.hpp"

namespace huff::models::columns {

/// Works out every column, and adds all fields and lists of the block. Returns false if the format cannot hold them.
bool add_columns(const Steps& steps, const Level::Columns& effort, const Workspace& work, Payload& payload);

}  // namespace huff::models::columns
