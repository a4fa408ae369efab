#include "kernels/scalar/scalar.hpp"
#include "models/predict/loops/portable.hpp"

namespace huff::models::predict {

constexpr PredictionLoops PredictionLoops::kScalar = portable::prediction_loops<kernels::scalar::Compiled, 16>();

}  // namespace huff::models::predict
