#include "kernels/portable/predict/loops.hpp"
#include "kernels/scalar/scalar.hpp"

namespace huff::kernels::scalar {
namespace {

template <auto kLoop>
struct Compiled {
  template <class Result, class... Arguments>
  static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

}  // namespace

constexpr PredictionLoops kPredictionLoops = portable::prediction_loops<Compiled, 16>();

}  // namespace huff::kernels::scalar
