#include <cstdint>
#include <tuple>

#include "kernels/avx2/avx2.hpp"
#include "kernels/avx2/linear.hpp"
#include "kernels/portable/predict/loops.hpp"

namespace huff::kernels::avx2 {

constexpr PredictionLoops kPredictionLoops = [] {
  PredictionLoops loops = portable::prediction_loops<Compiled, 32>();
  auto& of_words = std::get<ColumnLoops<std::uint16_t>>(loops.columns);
  of_words.predict_frame = predict_words;
  of_words.restore_tracks = Compiled<portable::restore_tracks<std::uint16_t, 32, WordTracks>>::run;
  return loops;
}();

}  // namespace huff::kernels::avx2
