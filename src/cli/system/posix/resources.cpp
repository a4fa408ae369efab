#include "cli/system/resources.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "cli/system/posix/extras.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace huff::cli {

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
  const std::uint64_t used = posix::mapped_memory();
  return (limit - std::min(limit, used)) / (bytes_each + stack);
}

std::uint64_t open_file_limit() {
  rlimit set{};
  return getrlimit(RLIMIT_NOFILE, &set) == 0 ? set.rlim_cur : UINT64_MAX;
}

void keep_freed_memory([[maybe_unused]] int largest) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, largest);   // NOLINT(concurrency-mt-unsafe): no thread runs yet.
  mallopt(M_TRIM_THRESHOLD, 16 << 20);  // NOLINT(concurrency-mt-unsafe)
#endif
}

}  // namespace huff::cli
