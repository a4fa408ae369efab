// checksum.cpp is compiled once for each kernel, since xxHash picks its vector code from the compiler's flags.
// It must see no C++ library header: the linker could pick its AVX copy of an inline function for the whole program.
#pragma once

#include <cstddef>
#include <cstdint>

namespace huff::kernels {

std::uint64_t checksum_scalar(const std::uint8_t* bytes, std::size_t size, std::uint64_t seed);
std::uint64_t checksum_avx2(const std::uint8_t* bytes, std::size_t size, std::uint64_t seed);
std::uint64_t checksum_avx512(const std::uint8_t* bytes, std::size_t size, std::uint64_t seed);

}  // namespace huff::kernels
