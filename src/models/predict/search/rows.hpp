#pragma once

#include <cstddef>

#include "coder/workspace.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

/// Gives the layout rows if the block has some of at most `longest_row` bytes. The search looks mostly at one byte of
/// each record, which should be the smoothest.
void find_rows(const Workspace& work, Bytes block, std::size_t smoothest_byte, std::size_t longest_row, Layout& layout);

}  // namespace huff::models::predict
