#include "kernels/avx2/vector.hpp"
#include "models/planes/loops/loops.hpp"
#include "models/planes/loops/planes.hpp"

namespace huff::models::planes {

constexpr PlaneLoops PlaneLoops::kAvx2{
    kernels::avx2::Compiled<portable::split_planes>::run,
    kernels::avx2::Compiled<portable::join_planes>::run,
};

}  // namespace huff::models::planes
