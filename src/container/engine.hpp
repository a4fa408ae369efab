#pragma once

#include <cstdint>

#include "coder/audit.hpp"
#include "kernels/kernel.hpp"

namespace huff::container {

/// How the work is done. None of it changes the output.
struct Engine {
  const kernels::Kernel* kernel = &kernels::best_kernel();
  unsigned threads = 1;
  coder::Audit* audit = nullptr;  ///< Follows the decoding, which must then have one thread.
};

struct Totals {
  std::uint64_t bytes = 0;
  std::uint64_t compressed_bytes = 0;
  std::uint64_t frames = 0;
};

/// The most bytes that one thread fills, and maps.
struct MemoryNeed {
  std::uint64_t resident;
  std::uint64_t addresses;
};

}  // namespace huff::container
