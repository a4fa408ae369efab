#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/avx2/vector.hpp"
#include "models/planes/loops/planes.hpp"
#include "models/planes/loops/running_sums.hpp"

namespace huff::models::planes::avx2 {

using namespace kernels::avx2;

/// The AVX-512 kernel uses it too.
struct VectorSums {
  using Sixteen = kernels::portable::Vectors<std::uint8_t, 16>;

  HUFF_AVX2 static Sixteen::Vector bytes(Sixteen::Vector from, Sixteen::Vector indices) {
    return Sixteen::from(_mm_shuffle_epi8(reinterpret_cast<__m128i>(from), reinterpret_cast<__m128i>(indices)));
  }

  template <class T>
  HUFF_AVX2 static void accumulate(std::span<T> values, std::size_t distance) {
    portable::ShuffledSums<VectorSums>::accumulate(values, distance);
  }
};

}  // namespace huff::models::planes::avx2
