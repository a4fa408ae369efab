#include "kernels/portable/lz/loops.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

constexpr SequenceLoops kSequenceLoops = portable::sequence_loops<Compiled, portable::PlainSteps>();

}  // namespace huff::kernels::scalar
