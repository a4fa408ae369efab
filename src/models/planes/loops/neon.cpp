#include "kernels/neon/vector.hpp"
#include "kernels/scalar/scalar.hpp"
#include "models/planes/loops/loops.hpp"
#include "models/planes/loops/planes.hpp"
#include "models/planes/loops/roughness.hpp"
#include "models/planes/loops/running_sums.hpp"

namespace huff::models::planes {
namespace {

struct NeonShuffle {
  static uint8x16_t bytes(uint8x16_t from, uint8x16_t indices) { return vqtbl1q_u8(from, indices); }
};

}  // namespace

constexpr PlaneLoops PlaneLoops::kNeon{
    kernels::scalar::Compiled<portable::split_planes>::run,
    kernels::scalar::Compiled<portable::join_planes<portable::ShuffledSums<NeonShuffle>>>::run,
    kernels::scalar::Compiled<portable::roughness>::run,
};

}  // namespace huff::models::planes
