#include "kernels/portable/predict/loops.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {

constexpr PredictionLoops kPredictionLoops = portable::prediction_loops<Compiled, 16>();

}  // namespace huff::kernels::scalar
