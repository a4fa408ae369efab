// Lets the AVX-512 kernel run on a processor that has only AVX2. The build puts this header in front of the kernel's
// unchanged sources. SIMDe replaces most intrinsics, and instructions.hpp has those that it lacks.
//
// If the kernel starts to use an intrinsic that neither has, GCC says "inlining failed in call to 'always_inline'".
// Write it in instructions.hpp, and name it below.
#pragma once

// The real intrinsics come before SIMDe's macros of the same names. A later include of them then does nothing.
#include <immintrin.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_FLOAT32_TYPE float  // Otherwise SIMDe pastes literals together, and clang-tidy objects to their suffix.
#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>

#include "emulation/instructions.hpp"
#include "kernels/kernel.hpp"
#include "kernels/x86_features.hpp"

// NOLINTBEGIN(readability-identifier-naming): these macros replace names that others chose.

// The kernel's functions lose their target attribute, so the compiler cannot use AVX-512 in them.
#define target(features)
#include "kernels/avx512/avx512.hpp"
#undef target
#undef HUFF_AVX512
#define HUFF_AVX512

// The kernel asks the processor only for what the emulation needs.
#define kAvx512Features kAvx2Features

// The kernel's asm statements are empty hints to the optimiser, and they name registers that AVX2 lacks.
#define asm(...)  // NOLINT(clang-diagnostic-keyword-macro)

// The compiler or a newer SIMDe may already have a macro of any of these names.
#undef _kand_mask64
#undef _kandn_mask64
#undef _kor_mask64
#undef _kxnor_mask64
#undef _mm256_cvtepi16_epi8
#undef _mm512_cmpgt_epu16_mask
#undef _mm512_cmpneq_epi8_mask
#undef _mm512_cvtepu8_epi32
#undef _mm512_kunpackd
#undef _mm512_mask_compress_epi16
#undef _mm512_mask_compress_epi8
#undef _mm512_mask_expand_epi16
#undef _mm512_mask_expand_epi8
#undef _mm512_mask_storeu_epi16
#undef _mm512_maskz_loadu_epi16
#undef _mm512_shldv_epi16
#undef _mm512_shrdv_epi16
#undef _mm512_zextsi128_si512

#define _kand_mask64 huff::emulation::mask_and
#define _kandn_mask64 huff::emulation::mask_and_not
#define _kor_mask64 huff::emulation::mask_or
#define _kxnor_mask64 huff::emulation::mask_xnor
#define _mm256_cvtepi16_epi8 huff::emulation::truncate_words_to_bytes
#define _mm512_cmpgt_epu16_mask huff::emulation::greater_words
#define _mm512_cmpneq_epi8_mask huff::emulation::unequal_bytes
#define _mm512_cvtepu8_epi32 huff::emulation::widen_bytes_to_32_bits
#define _mm512_kunpackd huff::emulation::join_masks
#define _mm512_mask_compress_epi16 huff::emulation::compress<huff::emulation::Words>
#define _mm512_mask_compress_epi8 huff::emulation::compress<huff::emulation::Bytes>
#define _mm512_mask_expand_epi16 huff::emulation::expand<huff::emulation::Words>
#define _mm512_mask_expand_epi8 huff::emulation::expand<huff::emulation::Bytes>
#define _mm512_mask_storeu_epi16 huff::emulation::store_selected_words
#define _mm512_maskz_loadu_epi16 huff::emulation::load_selected_words
#define _mm512_shldv_epi16 huff::emulation::funnel_shift_left
#define _mm512_shrdv_epi16 huff::emulation::funnel_shift_right
#define _mm512_zextsi128_si512 huff::emulation::extend_with_zeros

// NOLINTEND(readability-identifier-naming)
