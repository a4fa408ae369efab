#pragma once

#include "coder/workspace.hpp"
#include "models/shared/bits.hpp"
#include "models/shared/repeats.hpp"
#include "models/shared/sample.hpp"

namespace huff::models {

/// What the survey measures of a range of a piece. All models estimate from it.
struct Statistics {
  Statistics(const Workspace& work, Bytes range, const Repeats& of_the_piece);

  [[nodiscard]] Bytes range() const { return sample.block(); }

  Sample sample;
  const Repeats& repeats;
  kernels::Histogram counts;  ///< Of the sample.
  Bits as_bytes;              ///< What the range takes with a codeword for each byte.
  Bits with_matches;          ///< Roughly what it takes if repeated strings become references.
};

/// Whether these are the counts of mostly printable characters, as uneven as those of writing are.
bool is_text(const kernels::Histogram& counts);

}  // namespace huff::models
