#include "cli/system/resources.hpp"

#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <ios>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace huff::cli {
namespace {

/// Nothing where there is no limit: version 2 then says "max", and version 1 says -1.
std::optional<unsigned> quota_of(const std::string& group, bool is_version_2) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (is_version_2) {
    std::ifstream(group + "/cpu.max") >> quota >> period;
  } else if (std::ifstream(group + "/cpu.cfs_quota_us") >> quota) {
    std::ifstream(group + "/cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<unsigned>((quota + period - 1) / period);
}

/// The number after `key` in a file whose lines each start with one.
std::optional<std::uint64_t> entry_of(const std::string& path, std::string_view key) {
  std::ifstream file(path);
  std::uint64_t value = 0;
  for (std::string word; file >> word; file.ignore(std::numeric_limits<std::streamsize>::max(), '\n')) {
    if (word == key && file >> value) return value;
  }
  return std::nullopt;
}

/// UINT64_MAX where the file is missing or says "max".
std::uint64_t limit_in(const std::string& path) {
  std::uint64_t limit = 0;
  return std::ifstream(path) >> limit ? limit : UINT64_MAX;
}

// Past memory.max a process is killed, and past memory.high it is slowed to a crawl.
std::optional<std::uint64_t> room_in(const std::string& group, bool is_version_2) {
  constexpr std::uint64_t kAsGoodAsNone = std::uint64_t{1} << 62;
  const std::uint64_t limit = is_version_2 ? std::min(limit_in(group + "/memory.max"), limit_in(group + "/memory.high"))
                                           : limit_in(group + "/memory.limit_in_bytes");
  if (limit > kAsGoodAsNone) return std::nullopt;
  const std::uint64_t used = entry_of(group + "/memory.stat", is_version_2 ? "anon" : "total_rss").value_or(0);
  return limit - std::min(limit, used);
}

/// The least that `limit_of(folder, is_version_2)` says of the process's cgroups for a controller, and their ancestors.
template <class T>
std::optional<T> tightest(const std::string& membership, const std::string& root, const std::string& controller,
                          std::optional<T> (*limit_of)(const std::string&, bool)) {
  std::optional<T> least;
  std::ifstream lines(membership);
  const std::string listed = "," + controller + ",";
  const std::string own_mount = root + "/" + controller;
  for (std::string id, controllers, path;
       std::getline(lines, id, ':') && std::getline(lines, controllers, ':') && std::getline(lines, path);) {
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 && ("," + controllers + ",").find(listed) == std::string::npos) continue;
    const std::string& mount = is_version_2 ? root : own_mount;
    for (std::size_t end = path.size(); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      if (const auto limit = limit_of(mount + path, is_version_2)) least = std::min(*limit, least.value_or(*limit));
    }
  }
  return least;
}

constexpr const char* kMembership = "/proc/self/cgroup";
constexpr const char* kCgroupRoot = "/sys/fs/cgroup";
constexpr std::uint64_t kKiB = 1024;

}  // namespace

std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root) {
  return tightest(membership, root, "cpu", quota_of);
}

std::optional<std::uint64_t> cgroup_memory(const std::string& membership, const std::string& root) {
  return tightest(membership, root, "memory", room_in);
}

std::uint64_t available_memory() {
  const std::optional<std::uint64_t> in_machine = entry_of("/proc/meminfo", "MemAvailable:");
  return std::min(in_machine ? *in_machine * kKiB : UINT64_MAX,
                  cgroup_memory(kMembership, kCgroupRoot).value_or(UINT64_MAX));
}

std::uint64_t threads_within_address_limits(std::uint64_t bytes_each) {
  std::uint64_t limit = UINT64_MAX;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit set{};
    if (getrlimit(resource, &set) == 0 && set.rlim_cur != RLIM_INFINITY)
      limit = std::min<std::uint64_t>(limit, set.rlim_cur);
  }
  if (limit == UINT64_MAX) return limit;
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);  // NOLINT(concurrency-mt-unsafe): each further arena would reserve 64 MiB.
#endif
  pthread_attr_t attributes;
  std::size_t stack = 0;
  pthread_attr_init(&attributes);
  pthread_attr_getstacksize(&attributes, &stack);
  pthread_attr_destroy(&attributes);
  const std::uint64_t used = entry_of("/proc/self/status", "VmSize:").value_or(0) * kKiB;
  return (limit - std::min(limit, used)) / (bytes_each + stack);
}

std::uint64_t open_file_limit() {
  rlimit set{};
  return getrlimit(RLIMIT_NOFILE, &set) == 0 ? set.rlim_cur : UINT64_MAX;
}

unsigned available_threads() {
  cpu_set_t allowed{};
  const unsigned processors = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                                  ? static_cast<unsigned>(CPU_COUNT(&allowed))
                                  : std::max(1U, std::thread::hardware_concurrency());
  return std::min(processors, cgroup_quota(kMembership, kCgroupRoot).value_or(processors));
}

void keep_freed_memory([[maybe_unused]] int largest) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, largest);   // NOLINT(concurrency-mt-unsafe): no thread runs yet.
  mallopt(M_TRIM_THRESHOLD, 16 << 20);  // NOLINT(concurrency-mt-unsafe)
#endif
}

}  // namespace huff::cli
