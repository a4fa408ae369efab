#include "cli/system/resources.hpp"

#include <windows.h>

#include <algorithm>
#include <bit>
#include <cstdint>

#include "platform/processors.hpp"

namespace huff::cli {
namespace {

MEMORYSTATUSEX memory_status() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  GlobalMemoryStatusEx(&status);
  return status;
}

}  // namespace

unsigned available_threads() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  const bool is_restricted =
      GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all) && allowed != 0 && allowed != all;
  return is_restricted ? static_cast<unsigned>(std::popcount(allowed)) : platform::processor_count();
}

std::uint64_t available_memory() { return memory_status().ullAvailPhys; }

// Windows promises all memory that it hands out, touched or not, and can promise no more than it could page out.
std::uint64_t threads_within_address_limits(std::uint64_t bytes_each) {
  const MEMORYSTATUSEX status = memory_status();
  return std::min(status.ullAvailPageFile, status.ullAvailVirtual) / bytes_each;
}

std::uint64_t open_file_limit() { return UINT64_MAX; }

void keep_freed_memory(int /*largest*/) {}

}  // namespace huff::cli
