#include <cstddef>
#include <cstdint>

#include "kernels/avx2/vector.hpp"
#include "models/machine_code/loops/loops.hpp"
#include "models/machine_code/loops/portable.hpp"

namespace huff::models::machine_code {
namespace {

struct Avx2Steps {
  static constexpr std::size_t kVectorSize = 32;

  HUFF_AVX2 static std::uint64_t top_bits(const std::uint8_t* flags) {
    const auto low = static_cast<std::uint32_t>(_mm256_movemask_epi8(kernels::avx2::load(flags)));
    const auto high = static_cast<std::uint32_t>(_mm256_movemask_epi8(kernels::avx2::load(flags + kVectorSize)));
    return std::uint64_t{high} << 32 | low;
  }

  HUFF_AVX2 static std::uint32_t lowest_one(std::uint64_t bits) { return static_cast<std::uint32_t>(_tzcnt_u64(bits)); }
};

}  // namespace

constexpr CodeLoops CodeLoops::kAvx2{
    kernels::avx2::Compiled<portable::make_absolute<Avx2Steps>>::run,
    kernels::avx2::Compiled<portable::make_relative<Avx2Steps>>::run,
};

}  // namespace huff::models::machine_code
