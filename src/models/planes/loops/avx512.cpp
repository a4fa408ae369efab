#include "kernels/avx512/vector.hpp"
#include "models/planes/loops/loops.hpp"
#include "models/planes/loops/planes.hpp"

namespace huff::models::planes {

constexpr PlaneLoops PlaneLoops::kAvx512{
    kernels::avx512::Compiled<portable::split_planes>::run,
    kernels::avx512::Compiled<portable::join_planes>::run,
};

}  // namespace huff::models::planes
