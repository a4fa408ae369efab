// The table of the prediction model's loops, for any instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "models/predict/loops/groups.hpp"
#include "models/predict/loops/linear.hpp"
#include "models/predict/loops/loops.hpp"
#include "models/predict/loops/numbers.hpp"
#include "models/predict/loops/records.hpp"
#include "models/predict/loops/rows.hpp"

namespace huff::models::predict::portable {

/// `Compiled<loop>::run` must be that loop, inlined into a function for the instruction set.
template <template <auto> class Compiled, std::size_t kBytes, class T>
constexpr ColumnLoops<T> column_loops() {
  ColumnLoops<T> loops{};
  loops.gather = Compiled<gather<T>>::run;
  loops.scatter = Compiled<scatter<T>>::run;
  loops.split = Compiled<split<T>>::run;
  loops.join = Compiled<join<T>>::run;
  loops.to_numbers = Compiled<to_numbers<T>>::run;
  loops.to_fields = Compiled<to_fields<T>>::run;
  loops.lift = Compiled<lift<T>>::run;
  loops.subtract = Compiled<subtract<T>>::run;
  loops.predict_rows = Compiled<predict_rows<T, kBytes>>::run;
  loops.restore_rows = Compiled<restore_rows<T, kBytes>>::run;
  if constexpr (sizeof(T) < 8) {
    loops.autocorrelate = Compiled<autocorrelate<T>>::run;
    loops.predict_frame = Compiled<predict_frame<T>>::run;
    loops.restore_tracks = Compiled<restore_tracks<T, kBytes>>::run;
  }
  loops.sum_groups = Compiled<sum_groups<T>>::run;
  loops.split_groups = Compiled<split_groups<T>>::run;
  loops.join_groups = Compiled<join_groups<T>>::run;
  return loops;
}

template <template <auto> class Compiled, std::size_t kBytes>
constexpr PredictionLoops prediction_loops() {
  return {{column_loops<Compiled, kBytes, std::uint8_t>(), column_loops<Compiled, kBytes, std::uint16_t>(),
           column_loops<Compiled, kBytes, std::uint32_t>(), column_loops<Compiled, kBytes, std::uint64_t>()},
          Compiled<add_differences>::run};
}

}  // namespace huff::models::predict::portable
