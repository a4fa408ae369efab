#pragma once

#include <cstddef>

#include "bitio/bytes.hpp"
#include "coder/workspace.hpp"

namespace huff::models {

constexpr std::size_t kLargestRecordFound = 128;

/// The sizes in bytes, up to `largest`, that the records of a block may have. Each is a multiple of the one before.
/// Data without records gets the size 1, and a block that is too small to tell gets none.
ArenaVector<std::size_t> likely_record_sizes(const Workspace& work, Bytes block, std::size_t largest);

/// Whether the block plainly has records of one size. It takes a fifth of the time of `likely_record_sizes`.
bool has_records(const kernels::Kernel& kernel, Bytes block, std::size_t largest);

}  // namespace huff::models
