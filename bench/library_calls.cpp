// The C++ side of bench/python. It is loaded into the same process, so that the two sides can take turns.
#include <cstddef>

#include "huff/huff.hpp"

extern "C" {

std::size_t call_compress(const std::byte* input, std::size_t size) { return huff::compress({input, size}).size(); }

std::size_t call_decompress(const std::byte* input, std::size_t size) { return huff::decompress({input, size}).size(); }

// The fastest that C++ can do: one object and one output for all calls.

std::size_t reuse_compressor(const std::byte* input, std::size_t size, std::byte* output, std::size_t capacity) {
  static huff::Compressor compressor;
  return compressor.compress_into({input, size}, {output, capacity});
}

std::size_t reuse_decompressor(const std::byte* input, std::size_t size, std::byte* output, std::size_t capacity) {
  static huff::Decompressor decompressor;
  return decompressor.decompress_into({input, size}, {output, capacity});
}
}
