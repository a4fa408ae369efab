#include "kernels/avx2/avx2.hpp"
#include "kernels/portable/predict/loops.hpp"

namespace huff::kernels::avx2 {

constexpr PredictionLoops kPredictionLoops = portable::prediction_loops<Compiled, 32>();

}  // namespace huff::kernels::avx2
