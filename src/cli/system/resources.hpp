// The processors and the memory that the process may use.
#pragma once

#include <cstdint>

namespace huff::cli {

/// As many threads as can run at once, within the CPU affinity and the cgroup's quota where the system has those.
unsigned available_threads();

/// The bytes that can be filled before the machine swaps, or a cgroup's limit is met.
std::uint64_t available_memory();

/// How many threads `ulimit -v` and `ulimit -d` leave room for, if each maps so many bytes beside its stack.
/// Call this before any thread starts.
std::uint64_t threads_within_address_limits(std::uint64_t bytes_each);

/// What `ulimit -n` says.
std::uint64_t open_file_limit();

/// Left alone, an allocator returns a block's tables to the system and faults them in again for the next. This asks it
/// to keep pieces of less than `largest` bytes. Call it before any thread starts.
void keep_freed_memory(int largest);

}  // namespace huff::cli
