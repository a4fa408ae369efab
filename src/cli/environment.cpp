#include "cli/environment.hpp"

#include <sched.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "cli/errors.hpp"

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

}  // namespace

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets a variable.
  return value != nullptr ? value : "";
}

const kernels::Kernel& chosen_kernel() {
  const std::string name(environment("HUFF_KERNEL"));
  if (name.empty()) return kernels::best_kernel();
  std::string supported;
  std::string problem = "there is no such kernel";
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (kernel->is_supported()) {
      if (kernel->name == name) return *kernel;
      supported.append(supported.empty() ? "" : ", ").append(kernel->name);
    } else if (kernel->name == name) {
      problem = "this processor lacks its instructions";
    }
  }
  throw UsageError("HUFF_KERNEL=" + name + ": " + problem + "; choose from " + supported);
}

std::optional<unsigned> cgroup_quota(const std::string& membership, const std::string& root) {
  std::optional<unsigned> tightest;
  std::ifstream lines(membership);
  for (std::string id, controllers, path;
       std::getline(lines, id, ':') && std::getline(lines, controllers, ':') && std::getline(lines, path);) {
    const bool is_version_2 = controllers.empty();
    if (!is_version_2 && ("," + controllers + ",").find(",cpu,") == std::string::npos) continue;
    const std::string mount = is_version_2 ? root : root + "/cpu";
    for (std::size_t end = path.size(); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      if (const auto quota = quota_of(mount + path, is_version_2))
        tightest = std::min(*quota, tightest.value_or(*quota));
    }
  }
  return tightest;
}

unsigned available_threads() {
  cpu_set_t allowed{};
  const unsigned processors = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                                  ? static_cast<unsigned>(CPU_COUNT(&allowed))
                                  : std::max(1U, std::thread::hardware_concurrency());
  return std::min(processors, cgroup_quota("/proc/self/cgroup", "/sys/fs/cgroup").value_or(processors));
}

}  // namespace huff::cli
