#include "kernels/checksum.hpp"

#include <cstddef>
#include <cstdint>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace huff::kernels {

std::uint64_t HUFF_CHECKSUM_NAME(const std::uint8_t* bytes, std::size_t size, std::uint64_t seed) {
  return XXH3_64bits_withSeed(bytes, size, seed);
}

}  // namespace huff::kernels
