#pragma once

#include "kernels/dispatch.hpp"
#include "models/run_lengths/marks.hpp"

namespace huff::models::run_lengths {

/// The hot loop of the model, for one instruction set. See kernels/dispatch.hpp.
struct MarkLoops {
  static const MarkLoops kScalar, kAvx2, kAvx512, kNeon;

  /// Fills the empty `marks` with everything in `bytes` that differs from the background.
  void (*find_marks)(Bytes bytes, Background background, Marks& marks);
};

inline const MarkLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<MarkLoops>(kernel); }

}  // namespace huff::models::run_lengths
