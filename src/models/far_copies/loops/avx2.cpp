#include <cstddef>
#include <cstdint>

#include "kernels/avx2/vector.hpp"
#include "models/far_copies/loops/portable.hpp"

namespace huff::models::far_copies {
namespace {

struct VectorMarkSteps {
  static constexpr std::size_t kVectorSize = 32;

  HUFF_AVX2 static std::size_t first_set(const std::uint8_t* flags) {
    return _tzcnt_u32(static_cast<std::uint32_t>(_mm256_movemask_epi8(kernels::avx2::load(flags))));
  }
};

}  // namespace

constexpr AnchorLoops AnchorLoops::kAvx2{kernels::avx2::Compiled<portable::find_marked<VectorMarkSteps>>::run};

}  // namespace huff::models::far_copies
