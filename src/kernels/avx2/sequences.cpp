#include "kernels/avx2/sequence_steps.hpp"
#include "kernels/portable/lz/loops.hpp"

namespace huff::kernels::avx2 {

constexpr SequenceLoops kSequenceLoops = portable::sequence_loops<Compiled, SequenceSteps>();

}  // namespace huff::kernels::avx2
