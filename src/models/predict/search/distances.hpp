// The size of a record and the length of a row are the distances at which the data differs least from itself.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/kernel.hpp"
#include "models/predict/layout.hpp"

namespace huff::models::predict {

/// Each is a multiple of the one before. There are none if the block is too small to tell.
std::vector<std::size_t> likely_record_sizes(const kernels::Kernel& kernel, Bytes block);

/// Gives the layout rows if the block has some. `telling_byte` is the byte of a record that is looked at.
void find_rows(const kernels::Kernel& kernel, Bytes block, std::size_t telling_byte, std::size_t longest_row,
               Layout& layout);

}  // namespace huff::models::predict
