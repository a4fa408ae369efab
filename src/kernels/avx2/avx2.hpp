// The AVX2 kernel: eight lanes to a register, each with its 32-bit queue as bitio::Lanes keeps it.
#pragma once

#include "kernels/kernel.hpp"

// Set for each function, not for the file, so that no inline function of a shared header is compiled with it.
#define HUFF_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

namespace huff::kernels::avx2 {

extern const Kernel kKernel;

bool is_supported();
HUFF_AVX2 std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);
HUFF_AVX2 Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);

}  // namespace huff::kernels::avx2
