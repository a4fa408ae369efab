#include "kernels/portable/planes.hpp"

#include <cstddef>

#include "kernels/portable/roughness.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

[[gnu::flatten]] void split_planes(const PlaneLayout& layout, Bytes elements, MutableBytes planes) {
  portable::split_planes(layout, elements, planes);
}

[[gnu::flatten]] void join_planes(const PlaneLayout& layout, const PlaneSlices& planes, std::size_t first,
                                  MutableBytes elements) {
  portable::join_planes<portable::PlainSums>(layout, planes, first, elements);
}

ColumnSums roughness(Bytes bytes, std::size_t distance) { return portable::roughness(bytes, distance); }

}  // namespace huff::kernels::scalar
