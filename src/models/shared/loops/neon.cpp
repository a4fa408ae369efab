#include "kernels/neon/vector.hpp"
#include "kernels/scalar/scalar.hpp"
#include "models/shared/loops/portable.hpp"

namespace huff::models::shared {
namespace {

struct NeonShuffle {
  static uint8x16_t bytes(uint8x16_t from, uint8x16_t indices) { return vqtbl1q_u8(from, indices); }
};

}  // namespace

constexpr NumberLoops NumberLoops::kNeon =
    portable::number_loops<kernels::scalar::Compiled, 16, portable::ShuffledSums<NeonShuffle>>();

}  // namespace huff::models::shared
