#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "container/input.hpp"

namespace huff::analysis {

struct BlockSample {
  std::vector<std::uint8_t> bytes;
  std::uint64_t stride = 1;  ///< It has one block out of so many.
};

/// Goes to the end of `input` and keeps at most `max_blocks` of its blocks, evenly spaced. A file and a pipe give the
/// same sample; of a file, little else is read.
BlockSample sample_blocks(container::Input& input, std::size_t block_size, std::size_t max_blocks);

}  // namespace huff::analysis
