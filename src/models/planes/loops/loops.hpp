#pragma once

#include <cstddef>

#include "kernels/dispatch.hpp"
#include "models/planes/layout.hpp"
#include "models/shared/loops/loops.hpp"

namespace huff::models::planes {

/// The hot loops of the model, for one instruction set. See kernels/dispatch.hpp.
struct PlaneLoops {
  static const PlaneLoops kScalar, kAvx2, kAvx512;

  /// Transforms whole elements and writes their planes, one after another, to `planes`, which is as large.
  void (*split_planes)(const PlaneLayout& layout, Bytes elements, MutableBytes planes);

  /// Restores the elements from number `first` on, given that slice of each plane and the elements before it.
  void (*join_planes)(const shared::NumberLoops& sums, const PlaneLayout& layout, const PlaneSlices& planes,
                      std::size_t first, MutableBytes elements);
};

inline const PlaneLoops& loops_of(const kernels::Kernel& kernel) { return kernels::loops_for<PlaneLoops>(kernel); }

}  // namespace huff::models::planes
