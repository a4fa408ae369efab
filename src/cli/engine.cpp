#include "cli/engine.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "cli/errors.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/resources.hpp"
#include "huff/limits.hpp"

namespace huff::cli {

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

container::Engine engine_with(int threads, const container::MemoryNeed& each, std::uint64_t shared) {
  const unsigned wanted =
      std::min<unsigned>(threads > 0 ? static_cast<unsigned>(threads) : available_threads(), kMaxThreads);
  if (wanted == 1) return {&chosen_kernel(), 1};
  const std::uint64_t memory = std::max(available_memory(), shared) - shared;
  const std::uint64_t room = std::min(memory / each.resident, threads_within_address_limits(each.addresses));
  return {&chosen_kernel(), static_cast<unsigned>(std::clamp<std::uint64_t>(room, 1, wanted))};
}

}  // namespace huff::cli
