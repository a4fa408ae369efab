// Which instructions an x86-64 processor has, and its operating system has switched on. No feature implies another: a
// virtual machine can hide any of them, and without LZCNT its opcode runs as BSR and gives other numbers.
#pragma once

#include <cpuid.h>

#include <cstdint>

namespace huff::kernels {

/// Sets of feature bits, by the register that CPUID or XGETBV returns them in.
struct X86Features {
  std::uint32_t leaf_1_ecx = 0;
  std::uint32_t leaf_7_ebx = 0;
  std::uint32_t leaf_7_ecx = 0;
  std::uint32_t extended_1_ecx = 0;
  std::uint32_t saved_state = 0;  ///< The registers that the system saves when it switches threads.

  [[nodiscard]] constexpr bool includes(const X86Features& wanted) const {
    const std::uint32_t missing = (wanted.leaf_1_ecx & ~leaf_1_ecx) | (wanted.leaf_7_ebx & ~leaf_7_ebx) |
                                  (wanted.leaf_7_ecx & ~leaf_7_ecx) | (wanted.extended_1_ecx & ~extended_1_ecx) |
                                  (wanted.saved_state & ~saved_state);
    return missing == 0;
  }

  /// A virtual machine takes microseconds for each CPUID, so the answer is kept.
  static const X86Features& of_this_processor() {
    static const X86Features kFeatures = [] {
      X86Features has;
      std::uint32_t unused = 0;
      __get_cpuid(1, &unused, &unused, &has.leaf_1_ecx, &unused);
      __get_cpuid_count(7, 0, &unused, &has.leaf_7_ebx, &has.leaf_7_ecx, &unused);
      __get_cpuid(0x8000'0001, &unused, &unused, &has.extended_1_ecx, &unused);
      if ((has.leaf_1_ecx & bit_OSXSAVE) != 0) __asm__ volatile("xgetbv" : "=a"(has.saved_state) : "c"(0) : "edx");
      return has;
    }();
    return kFeatures;
  }
};

// All that HUFF_AVX2 and HUFF_AVX512 let the compiler use, including the older extensions that they imply.
constexpr X86Features kAvx2Features{
    .leaf_1_ecx = bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_OSXSAVE | bit_AVX,
    .leaf_7_ebx = bit_AVX2 | bit_BMI | bit_BMI2,
    .extended_1_ecx = bit_LZCNT,
    .saved_state = 0b110,  // XMM and YMM
};

constexpr X86Features kAvx512Features{
    .leaf_1_ecx = kAvx2Features.leaf_1_ecx | bit_FMA | bit_F16C,
    .leaf_7_ebx = kAvx2Features.leaf_7_ebx | bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL,
    .leaf_7_ecx = bit_AVX512VBMI | bit_AVX512VBMI2 | bit_AVX512BITALG | bit_GFNI,
    .extended_1_ecx = kAvx2Features.extended_1_ecx,
    .saved_state = 0b1110'0110,  // Also the masks and both parts of ZMM
};

}  // namespace huff::kernels
