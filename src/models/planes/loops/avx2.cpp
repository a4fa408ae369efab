#include "models/planes/loops/loops.hpp"
#include "models/planes/loops/planes.hpp"
#include "models/planes/loops/roughness.hpp"
#include "models/planes/loops/x86_sums.hpp"

namespace huff::models::planes {

constexpr PlaneLoops PlaneLoops::kAvx2{
    kernels::avx2::Compiled<portable::split_planes>::run,
    kernels::avx2::Compiled<portable::join_planes<avx2::VectorSums>>::run,
    kernels::avx2::Compiled<portable::roughness>::run,
};

}  // namespace huff::models::planes
