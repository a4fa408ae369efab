// The NEON kernel, for 64-bit ARM: eight lanes to a register, with lengths and symbols found in registers.
// The loops that the compiler vectorises are the scalar kernel's, which on this processor are NEON already.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/kernel.hpp"

namespace huff::kernels::neon {

extern const Kernel kKernel;

std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);
Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);
std::size_t encode_wide(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room);
Decoded decode_wide(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks);

/// Replaces each byte, which is below `limit`, by its entry of a map. The size is a multiple of 16.
void translate(Bytes from, const std::uint8_t* map, std::size_t limit, std::uint8_t* to);

}  // namespace huff::kernels::neon
