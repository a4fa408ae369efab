// The AVX2 kernel. Bytes in many lanes go as word_lanes.hpp says. Otherwise a register has eight lanes, each with its
// 32-bit queue as bitio::Lanes keeps it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/kernel.hpp"

// Set for each function, not for the file, so that no inline function of a shared header is compiled with it.
#define HUFF_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))

namespace huff::kernels::avx2 {

/// `run` is a portable loop, with all that it calls inlined. Clang flattens only the first level of calls, so the
/// functions below that are marked always_inline.
template <auto kLoop>
struct Compiled {
  template <class Result, class... Arguments>
  [[gnu::flatten]] HUFF_AVX2 static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

extern const Kernel kKernel;

HUFF_AVX2 std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);
HUFF_AVX2 Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);
HUFF_AVX2 std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room);
HUFF_AVX2 Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks);
HUFF_AVX2 std::size_t encode_strand(Bytes symbols, const ByteCodewords& code, MutableBytes room);
HUFF_AVX2 void decode_strands(const std::uint8_t* bytes, const ByteTable::ByPrefix& entries, std::uint32_t prefix_bits,
                              BitPlaces& places, MutableBytes symbols);

}  // namespace huff::kernels::avx2
