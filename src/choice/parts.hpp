#pragma once

#include <span>

#include "choice/proposals.hpp"

namespace huff::choice {

/// A range of at most kLargestPart bytes whose contents are alike, with the plans for it.
struct Part {
  Bytes bytes;
  Ranking ranking;
  Bits with_matches;  ///< What a long-range plan that was not proposed for it would take.

  [[nodiscard]] Bits own_price() const { return ranking.own[0].price; }
  [[nodiscard]] bool has_repeats() const { return !ranking.long_range.empty(); }
};

/// Cuts a piece at every multiple of kLargestPart, and where its contents change so much that another plan pays.
ArenaVector<Part> cut_into_parts(Bytes piece, const models::Repeats& repeats, const models::Level& level,
                                 const Workspace& work);

/// Neighbouring parts that a long-range model may code as one block.
using Span = std::span<const Part>;

/// Joins the parts that repeat earlier bytes with each other and with their sources, so that no cut loses a match.
ArenaVector<Span> join_into_spans(Span parts, const models::Repeats& repeats, Arena& arena);

}  // namespace huff::choice
