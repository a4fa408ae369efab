// A parser hands all the matches of a block to the writer, in order.
#pragma once

#include <cstddef>

#include "models/lz/searches.hpp"
#include "models/lz/sequence_writer.hpp"

namespace huff::models::lz {

/// What a sample says of a block's bytes as literals.
struct Letters {
  Letters(const kernels::Kernel& kernel, Bytes block);

  /// What matches leave over may be cheaper than the block as a whole, as the digits of digests are. This looks at the
  /// latest literals now and then.
  void review(Bytes literals);

  Quarters cost;  ///< Of one.
  bool are_few;   ///< As in a genome, where every short string occurs by chance.

 private:
  const kernels::Kernel& kernel_;
  Quarters overall_cost_;
  std::size_t next_review_ = 0;
};

void parse(const Greedy& greedy, Bytes block, Scratch& scratch, SequenceWriter& out);
void parse(const Lazy& lazy, Bytes block, Scratch& scratch, SequenceWriter& out);
void parse(const Optimal& optimal, Bytes block, Scratch& scratch, SequenceWriter& out);

}  // namespace huff::models::lz
