// What the choice asks of a model, and what it answers.
#pragma once

#include <cstddef>
#include <limits>

#include "models/shared/repeats.hpp"
#include "models/shared/sample.hpp"
#include "models/shared/scratch.hpp"

namespace huff::models {

/// What a plan must save to be worth its time at the default level, in thousandths of its size.
using TimeCharge = Bits;

/// How hard the models try. choice/levels.hpp has one for each level.
struct Effort {
  enum class Tuples { none, likely_orders, all_orders };

  int level;         ///< For a model that has levels of its own.
  Bits time_weight;  ///< How much of a time charge applies, in percent.
  Tuples tuples;
  bool predicts;

  /// For the streams of a model.
  [[nodiscard]] std::size_t order() const { return tuples == Tuples::none ? 1 : kOrderAsNeeded; }
};

struct Inquiry {
  Inquiry(const Sample& its_sample, const Repeats& its_repeats, const Effort& its_effort, Scratch& its_scratch)
      : sample(its_sample),
        repeats(its_repeats),
        effort(its_effort),
        scratch(its_scratch),
        counts(scratch.kernel.count(sample.bytes())) {}

  /// A price is an estimated size plus the charge for time.
  [[nodiscard]] Bits price_of(Bits size, TimeCharge charge) const {
    return size + size * charge * effort.time_weight / 100'000;
  }

  const Sample& sample;
  const Repeats& repeats;  ///< Of the piece that the block lies in.
  const Effort& effort;
  Scratch& scratch;
  kernels::Histogram counts;                              ///< Of the sample.
  Bits price_to_beat = std::numeric_limits<Bits>::max();  ///< The best of the models that were asked before.
};

template <class Plan>
struct Offer {
  Plan plan;
  Bits price;
  bool needs_trial = false;  ///< The sample is too small to rank it, and it is quick to try.
  Bits doubt = 0;            ///< Models that are asked later are heard if they come within this of its price.
};

}  // namespace huff::models
