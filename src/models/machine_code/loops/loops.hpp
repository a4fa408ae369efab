#pragma once

#include <cstddef>

#include "kernels/dispatch.hpp"
#include "models/machine_code/filter.hpp"
#include "models/machine_code/recurrences.hpp"

namespace huff::models::machine_code {

/// The hot loops of the model, for one instruction set. See kernels/dispatch.hpp.
struct CodeLoops {
  static const CodeLoops kScalar, kAvx2;

  /// Converts in place, and tells `recurrences` of each target. The code lies at `position` in its block, which is a
  /// multiple of kArm64Width.
  void (*make_absolute)(Filter filter, MutableBytes code, std::size_t position, Recurrences& recurrences);

  /// Undoes that for a whole block, whatever its bytes are.
  void (*make_relative)(Filter filter, MutableBytes block);
};

inline const CodeLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<CodeLoops>(kernel); }

}  // namespace huff::models::machine_code
