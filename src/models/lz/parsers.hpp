// A parser hands all the matches of a block to the writer, in order.
#pragma once

#include "models/lz/searches.hpp"
#include "models/lz/sequence_writer.hpp"

namespace huff::models::lz {

/// What a sample says of a block's bytes as literals.
struct Letters {
  Letters(const kernels::Kernel& kernel, Bytes block);

  kernels::Quarters cost;  ///< Of one.
  bool are_few;            ///< As in a genome, where every short string occurs by chance.
};

void parse(const Greedy& greedy, Bytes block, Scratch& scratch, SequenceWriter& out);
void parse(const Lazy& lazy, Bytes block, Scratch& scratch, SequenceWriter& out);
void parse(const Optimal& optimal, Bytes block, Scratch& scratch, SequenceWriter& out);

}  // namespace huff::models::lz
