#include "kernels/avx2/avx2.hpp"
#include "kernels/portable/predict/loops.hpp"

namespace huff::kernels::avx2 {
namespace {

template <auto kLoop>
struct Compiled {
  template <class Result, class... Arguments>
  [[gnu::flatten]] HUFF_AVX2 static Result run(Arguments... arguments) {
    return kLoop(arguments...);
  }
};

}  // namespace

constexpr PredictionLoops kPredictionLoops = portable::prediction_loops<Compiled, 32>();

}  // namespace huff::kernels::avx2
