#include "kernels/scalar/scalar.hpp"
#include "models/planes/loops/loops.hpp"
#include "models/planes/loops/planes.hpp"

namespace huff::models::planes {

constexpr PlaneLoops PlaneLoops::kScalar{
    kernels::scalar::Compiled<portable::split_planes>::run,
    kernels::scalar::Compiled<portable::join_planes>::run,
};

}  // namespace huff::models::planes
