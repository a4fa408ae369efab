#include "kernels/scalar/scalar.hpp"
#include "models/shared/loops/portable.hpp"

namespace huff::models::shared {

constexpr NumberLoops NumberLoops::kScalar =
    portable::number_loops<kernels::scalar::Compiled, 16, portable::PlainSums>();

}  // namespace huff::models::shared
