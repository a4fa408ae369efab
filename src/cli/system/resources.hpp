// The processors and the memory that the process may use.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace huff::cli {

/// As many threads as the CPU affinity and the cgroup's quota allow to run at once.
unsigned available_threads();

/// The tightest CPU quota, rounded up to whole processors, of the cgroups that `membership` lists (in the form of
/// /proc/self/cgroup) and of their ancestors. Both versions of cgroups are mounted at `root`.
std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root);

/// The bytes that can be filled before the machine swaps, or a cgroup's limit is met.
std::uint64_t available_memory();

/// The least room under the memory limits of those cgroups. Cached files count as room, since they give way.
std::optional<std::uint64_t> cgroup_memory(const std::string& membership, const std::string& root);

/// How many threads `ulimit -v` and `ulimit -d` leave room for, if each maps so many bytes beside its stack.
/// Call this before any thread starts.
std::uint64_t threads_within_address_limits(std::uint64_t bytes_each);

/// What `ulimit -n` says.
std::uint64_t open_file_limit();

/// Left alone, glibc returns a block's tables to the system and faults them in again for the next.
/// It keeps pieces of less than `largest` bytes. Call this before any thread starts.
void keep_freed_memory(int largest);

}  // namespace huff::cli
