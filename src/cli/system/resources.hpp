// The processors and the memory that the process may use.
#pragma once

#include <optional>
#include <string>

namespace huff::cli {

/// As many threads as the CPU affinity and the cgroup's quota allow to run at once.
unsigned available_threads();

/// The tightest CPU quota, rounded up to whole processors, of the cgroups that `membership` lists (in the form of
/// /proc/self/cgroup) and of their ancestors. Both versions of cgroups are mounted at `root`.
std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root);

/// Left alone, glibc returns a block's tables to the system and faults them in again for the next.
/// Call this before any thread starts.
void keep_freed_memory();

}  // namespace huff::cli
