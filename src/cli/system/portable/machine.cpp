#include <unistd.h>

#include <cstdint>

#include "cli/system/posix/extras.hpp"
#include "cli/system/resources.hpp"
#include "platform/processors.hpp"

namespace huff::cli {

unsigned available_threads() { return platform::processor_count(); }

// No portable call says how much is free, so this leaves half of the machine's memory to other programs.
std::uint64_t available_memory() {
  const std::int64_t pages = sysconf(_SC_PHYS_PAGES);
  return pages > 0 ? static_cast<std::uint64_t>(pages * sysconf(_SC_PAGESIZE)) / 2 : UINT64_MAX;
}

// Nor does one tell this. It is asked before any work has begun, when the program and its libraries take less.
std::uint64_t posix::mapped_memory() { return std::uint64_t{16} << 20; }

}  // namespace huff::cli
