#pragma once

#include "bitio/back_writer.hpp"
#include "kernels/kernel.hpp"

namespace huff::coder {

/// Puts a stream of bytes in front of `out`: raw, as one repeated symbol, or Huffman-coded, whichever is smallest.
void prepend_stream(const kernels::Kernel& kernel, Bytes symbols, bitio::BackWriter& out);

/// The same, except that where raw is smallest it writes nothing and returns false.
bool try_prepend_coded_stream(const kernels::Kernel& kernel, Bytes symbols, bitio::BackWriter& out);

}  // namespace huff::coder
