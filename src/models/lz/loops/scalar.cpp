#include "kernels/scalar/scalar.hpp"
#include "models/lz/loops/portable.hpp"

namespace huff::models::lz {

constexpr SequenceLoops SequenceLoops::kScalar =
    portable::sequence_loops<kernels::scalar::Compiled, portable::PlainSteps>();

}  // namespace huff::models::lz
