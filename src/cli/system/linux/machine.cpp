#include <sched.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "cli/system/linux/cgroups.hpp"
#include "cli/system/posix/extras.hpp"
#include "cli/system/resources.hpp"
#include "platform/processors.hpp"

namespace huff::cli {
namespace {

constexpr const char* kMembership = "/proc/self/cgroup";
constexpr const char* kCgroupRoot = "/sys/fs/cgroup";
constexpr std::uint64_t kKiB = 1024;

}  // namespace

unsigned available_threads() {
  cpu_set_t allowed{};
  const unsigned processors = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                                  ? static_cast<unsigned>(CPU_COUNT(&allowed))
                                  : platform::processor_count();
  return std::min(processors, cgroup_quota(kMembership, kCgroupRoot).value_or(processors));
}

std::uint64_t available_memory() {
  const std::optional<std::uint64_t> in_machine = entry_of("/proc/meminfo", "MemAvailable:");
  return std::min(in_machine ? *in_machine * kKiB : UINT64_MAX,
                  cgroup_memory(kMembership, kCgroupRoot).value_or(UINT64_MAX));
}

std::uint64_t posix::mapped_memory() { return entry_of("/proc/self/status", "VmSize:").value_or(0) * kKiB; }

}  // namespace huff::cli
