// What the surroundings of the process decide.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "kernels/kernel.hpp"

namespace huff::cli {

/// The value of an environment variable; empty if it is not set.
std::string_view environment(const char* name);

/// The kernel that HUFF_KERNEL names, or else the fastest. Throws UsageError.
const kernels::Kernel& chosen_kernel();

/// As many threads as the CPU affinity and the cgroup's quota allow to run at once.
unsigned available_threads();

/// The tightest CPU quota, rounded up to whole processors, of the cgroups that `membership` lists (in the form of
/// /proc/self/cgroup) and of their ancestors. Both versions of cgroups are mounted at `root`.
std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root);

}  // namespace huff::cli
