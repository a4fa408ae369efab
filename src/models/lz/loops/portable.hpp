// The table of the Lempel-Ziv model's loops, for any instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "models/lz/loops/copies.hpp"
#include "models/lz/loops/fields.hpp"
#include "models/lz/loops/greedy.hpp"
#include "models/lz/loops/loops.hpp"
#include "models/lz/loops/prefixed.hpp"
#include "models/lz/loops/rung.hpp"

namespace huff::models::lz::portable {

[[gnu::always_inline]] inline const std::uint8_t* gather_any_literals(const SequenceBatch& batch, std::size_t first,
                                                                      std::size_t last, const std::uint8_t* start,
                                                                      LiteralPlaces& to) {
  return to.differences != nullptr ? gather_literals<true>(batch, first, last, start, to)
                                   : gather_literals<false>(batch, first, last, start, to);
}

[[gnu::always_inline]] inline void copy_any_sequences(const SequenceBatch& batch, std::size_t first, std::size_t last,
                                                      bool differences, std::size_t mean_length, CopyPlaces& places) {
  differences ? copy_sequences<true>(batch, first, last, mean_length, places)
              : copy_sequences<false>(batch, first, last, mean_length, places);
}

/// `Compiled<loop>::run` must be that loop, inlined into a function for the instruction set. `Steps` is like
/// PlainSteps.
template <template <auto> class Compiled, class Steps>
constexpr SequenceLoops sequence_loops() {
  return {Compiled<parse_greedily<Steps>>::run, Compiled<parse_with_prefix<Steps>>::run, Compiled<climb_rung>::run,
          Compiled<gather_any_literals>::run, Compiled<copy_any_sequences>::run};
}

}  // namespace huff::models::lz::portable
