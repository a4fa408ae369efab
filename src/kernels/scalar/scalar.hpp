// The portable kernel. The vector kernels also call on it for streams with too few lanes to fill a register.
#pragma once

#include "kernels/kernel.hpp"

namespace huff::kernels::scalar {

extern const Kernel kKernel;

Histogram count(Bytes bytes);
std::size_t encode_bytes(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);
Decoded decode_bytes(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);

}  // namespace huff::kernels::scalar
