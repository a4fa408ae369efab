#pragma once

#include "coder/decoding.hpp"
#include "coder/workspace.hpp"

namespace huff::test {

/// An arena, with what the coder and the models want beside it.
struct OwnWorkspace {
  explicit OwnWorkspace(const kernels::Kernel& kernel = kernels::best_kernel())
      : work{kernel, arena}, decoding{kernel, arena} {}

  Arena arena;
  Workspace work;
  coder::Decoding decoding;
};

}  // namespace huff::test
