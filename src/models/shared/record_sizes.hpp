#pragma once

#include <cstddef>

#include "bitio/bytes.hpp"
#include "coder/workspace.hpp"
#include "models/shared/bits.hpp"

namespace huff::models {

constexpr std::size_t kLargestRecordFound = 128;

/// The sizes in bytes, up to `largest`, that the records of a block may have. Each is a multiple of the one before.
/// Data without records gets the size 1, and a block that is too small to tell gets none.
ArenaVector<std::size_t> likely_record_sizes(const Workspace& work, Bytes block, std::size_t largest);

/// Whether the block plainly has records of one size. It takes a fifth of the time of `likely_record_sizes`.
bool has_records(const kernels::Kernel& kernel, Bytes block);

/// About what the block takes if each byte is coded as its difference from the same byte of the record before.
Bits size_as_differences(const kernels::Kernel& kernel, Bytes block);

}  // namespace huff::models
