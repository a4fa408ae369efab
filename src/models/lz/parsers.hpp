// A parser hands all the matches of a block to the writer, in order.
#pragma once

#include <cstddef>

#include "models/lz/sequence_writer.hpp"
#include "models/shared/statistics.hpp"

namespace huff::models::lz {

/// What a sample says of a block's bytes as literals.
struct LiteralStatistics {
  LiteralStatistics(const Workspace& work, Bytes block);
  LiteralStatistics(const kernels::Kernel& kernel, const kernels::Histogram& counts);

  /// What matches leave over may be cheaper than the block as a whole, as the digits of digests are. This looks at the
  /// latest literals now and then.
  void review(Bytes literals);

  Quarters cost;   ///< Of one.
  bool are_few;    ///< As in a genome, where every short string occurs by chance.
  bool are_prose;  ///< Mostly small letters and blanks.

 private:
  const kernels::Kernel& kernel_;
  Quarters overall_cost_;
  std::size_t next_review_ = 0;
};

/// The form of a greedy parser that suits a block.
ParserVariant variant_of(Level::Parser parser, const LiteralStatistics& statistics, std::size_t block_size);

/// What a range would take with a greedy parser, in about 2% of the time.
Bits estimate_from_windows(Level::Parser parser, const Statistics& statistics, const Workspace& work);

void parse_greedily(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out);
void parse_lazily(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out);

/// It starts at the anchor of `out`, so the block may have a prefix.
void parse_optimally(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out);

inline void parse(const Level::Matches& search, Bytes block, const Workspace& work, SequenceWriter& out) {
  const Arena::Scope scope(work.arena);
  if (search.parser == Level::Parser::optimal) return parse_optimally(search, block, work, out);
  search.parser == Level::Parser::lazy ? parse_lazily(search, block, work, out)
                                       : parse_greedily(search, block, work, out);
}

}  // namespace huff::models::lz
