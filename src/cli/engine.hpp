#pragma once

#include <cstdint>

#include "container/container.hpp"
#include "kernels/kernel.hpp"

namespace huff::cli {

/// The kernel that HUFF_KERNEL names, or else the fastest. Throws UsageError.
const kernels::Kernel& chosen_kernel();

/// For the value of -T; but with no more threads than memory has room for, if each needs so much.
container::Engine engine_with(int threads, const container::MemoryNeed& each, std::uint64_t shared = 0);

}  // namespace huff::cli
