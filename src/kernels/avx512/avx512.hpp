// The AVX-512 kernel, for Ice Lake, Zen 4 and later: 32 lanes to a register, and every table in registers.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/kernel.hpp"

// Set for each function, not for the file, so that no inline function of a shared header is compiled with it.
#define HUFF_AVX512                                                                                  \
  __attribute__((                                                                                    \
      target("avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vbmi2,avx512bitalg,gfni,bmi,bmi2," \
             "popcnt")))

namespace huff::kernels::avx512 {

/// `run` is a portable loop, with all that it calls inlined.
template <auto kLoop>
struct Compiled {
  template <class Result, class... Arguments>
  [[gnu::flatten]] HUFF_AVX512 static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

extern const Kernel kKernel;

HUFF_AVX512 Histogram count(Bytes bytes);
HUFF_AVX512 std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);
HUFF_AVX512 Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);
HUFF_AVX512 std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room);
HUFF_AVX512 Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks);

}  // namespace huff::kernels::avx512
