// The limits of Linux's control groups, in both versions.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace huff::cli {

/// The tightest CPU quota, rounded up to whole processors, of the cgroups that `membership` lists (in the form of
/// /proc/self/cgroup) and of their ancestors. Both versions of cgroups are mounted at `root`.
std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root);

/// The least room under the memory limits of those cgroups. Cached files count as room, since they give way.
std::optional<std::uint64_t> cgroup_memory(const std::string& membership, const std::string& root);

/// The number after `key` in one of the kernel's files whose lines each start with one.
std::optional<std::uint64_t> entry_of(const std::string& path, std::string_view key);

}  // namespace huff::cli
