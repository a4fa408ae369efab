#include "cli/system/linux/cgroups.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <ios>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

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

}  // namespace

std::optional<std::uint64_t> entry_of(const std::string& path, std::string_view key) {
  std::ifstream file(path);
  std::uint64_t value = 0;
  for (std::string word; file >> word; file.ignore(std::numeric_limits<std::streamsize>::max(), '\n')) {
    if (word == key && file >> value) return value;
  }
  return std::nullopt;
}

std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root) {
  return tightest(membership, root, "cpu", quota_of);
}

std::optional<std::uint64_t> cgroup_memory(const std::string& membership, const std::string& root) {
  return tightest(membership, root, "memory", room_in);
}

}  // namespace huff::cli
