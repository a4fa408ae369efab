#include "emulation/avx512.hpp"

#include <cstddef>
#include <cstdint>

#include "kernels/checksum.hpp"

namespace huff::kernels {

// The AVX-512 code of the checksum is xxHash's own, so it is not emulated.
std::uint64_t checksum_avx512(const std::uint8_t* bytes, std::size_t size, std::uint64_t seed) {
  return checksum_avx2(bytes, size, seed);
}

}  // namespace huff::kernels
