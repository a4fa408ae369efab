#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/vector.hpp"
#include "models/shared/loops/portable.hpp"

namespace huff::models::shared {
namespace {

struct Avx2Sums {
  using Sixteen = kernels::portable::Vectors<std::uint8_t, 16>;

  HUFF_AVX2 static Sixteen::Vector bytes(Sixteen::Vector from, Sixteen::Vector indices) {
    return Sixteen::from(_mm_shuffle_epi8(reinterpret_cast<__m128i>(from), reinterpret_cast<__m128i>(indices)));
  }

  template <class T>
  HUFF_AVX2 static void accumulate(std::span<T> values, std::size_t distance) {
    portable::ShuffledSums<Avx2Sums>::accumulate(values, distance);
  }
};

}  // namespace

constexpr NumberLoops NumberLoops::kAvx2 = portable::number_loops<kernels::avx2::Compiled, 32, Avx2Sums>();

}  // namespace huff::models::shared
