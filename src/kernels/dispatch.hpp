// A model keeps its hot loops in its own folder, behind a table of functions for each instruction set. The table's type
// has them as the static members kScalar, which is required, and kAvx2, kAvx512 and kNeon. Each is defined in a file of
// that name, which is compiled only for its kind of processor.
#pragma once

#include "kernels/kernel.hpp"

namespace huff::kernels {

/// The best of those tables that goes with `kernel`.
template <class Loops>
const Loops& loops_for([[maybe_unused]] const Kernel& kernel) {
#ifdef HUFF_X86_KERNELS
  if constexpr (requires { &Loops::kAvx512; }) {
    if (kernel.instruction_set == InstructionSet::avx512) return Loops::kAvx512;
  }
  if constexpr (requires { &Loops::kAvx2; }) {
    if (kernel.instruction_set != InstructionSet::scalar) return Loops::kAvx2;
  }
#elif defined(HUFF_NEON_KERNEL)
  if constexpr (requires { &Loops::kNeon; }) {
    if (kernel.instruction_set == InstructionSet::neon) return Loops::kNeon;
  }
#endif
  return Loops::kScalar;
}

}  // namespace huff::kernels
