#include "kernels/avx512/vector.hpp"
#include "models/planes/loops/loops.hpp"
#include "models/planes/loops/planes.hpp"
#include "models/planes/loops/roughness.hpp"
#include "models/planes/loops/x86_sums.hpp"

namespace huff::models::planes {

constexpr PlaneLoops PlaneLoops::kAvx512{
    kernels::avx512::Compiled<portable::split_planes>::run,
    kernels::avx512::Compiled<portable::join_planes<avx2::VectorSums>>::run,
    kernels::avx512::Compiled<portable::roughness>::run,
};

}  // namespace huff::models::planes
