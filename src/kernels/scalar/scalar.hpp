// The portable kernel. The vector kernels also call on it for streams with too few lanes to fill a register.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/kernel.hpp"

namespace huff::kernels::scalar {

/// `run` is a portable loop, with all that it calls inlined.
template <auto kLoop>
struct Compiled {
  template <class Result, class... Arguments>
  [[gnu::flatten]] static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

extern const Kernel kKernel;

Histogram count(Bytes bytes);
std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);
Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);
std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room);
Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks);
std::size_t encode_strand(Bytes symbols, const ByteCodewords& code, MutableBytes room);
void decode_strands(const std::uint8_t* bytes, const ByteTable::ByPrefix& entries, std::uint32_t prefix_bits,
                    BitPlaces& places, MutableBytes symbols);

}  // namespace huff::kernels::scalar
