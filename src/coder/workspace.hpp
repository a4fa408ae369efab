#pragma once

#include "kernels/kernel.hpp"
#include "platform/arena.hpp"

namespace huff {

/// What one thread codes with, block after block.
struct Workspace {
  const kernels::Kernel& kernel;
  Arena& arena;
};

}  // namespace huff
