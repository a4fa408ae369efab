#include "kernels/kernel.hpp"

#include <array>
#include <span>

#include "kernels/scalar/scalar.hpp"
#ifdef HUFF_X86_KERNELS
#include "kernels/avx2/avx2.hpp"
#include "kernels/avx512/avx512.hpp"
#elif defined(HUFF_NEON_KERNEL)
#include "kernels/neon/neon.hpp"
#endif

namespace huff::kernels {

std::span<const Kernel* const> all_kernels() {
#ifdef HUFF_X86_KERNELS
  static constexpr std::array kAll{&scalar::kKernel, &avx2::kKernel, &avx512::kKernel};
#elif defined(HUFF_NEON_KERNEL)
  static constexpr std::array kAll{&scalar::kKernel, &neon::kKernel};
#else
  static constexpr std::array kAll{&scalar::kKernel};
#endif
  return kAll;
}

const Kernel& best_kernel() {
  const Kernel* best = &scalar::kKernel;
  for (const Kernel* kernel : all_kernels()) {
    if (kernel->is_supported()) best = kernel;
  }
  return *best;
}

}  // namespace huff::kernels
