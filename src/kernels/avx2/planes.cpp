#include "kernels/portable/planes.hpp"

#include <cstddef>

#include "kernels/avx2/running_sums.hpp"
#include "kernels/portable/roughness.hpp"

namespace huff::kernels::avx2 {

[[gnu::flatten]] HUFF_AVX2 void split_planes(const PlaneLayout& layout, Bytes elements, MutableBytes planes) {
  portable::split_planes(layout, elements, planes);
}

[[gnu::flatten]] HUFF_AVX2 void join_planes(const PlaneLayout& layout, const PlaneSlices& planes, std::size_t first,
                                            MutableBytes elements) {
  portable::join_planes<avx2::VectorSums>(layout, planes, first, elements);
}

HUFF_AVX2 ColumnSums roughness(Bytes bytes, std::size_t distance) { return portable::roughness(bytes, distance); }

}  // namespace huff::kernels::avx2
