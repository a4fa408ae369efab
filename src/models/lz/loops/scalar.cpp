#include "kernels/scalar/scalar.hpp"
#include "models/lz/loops/portable.hpp"

namespace huff::models::lz {

constexpr FieldLoops FieldLoops::kScalar = portable::field_loops<kernels::scalar::Compiled, portable::PlainSteps>();
constexpr SequenceLoops SequenceLoops::kScalar =
    portable::sequence_loops<kernels::scalar::Compiled, portable::PlainSteps>();

}  // namespace huff::models::lz
