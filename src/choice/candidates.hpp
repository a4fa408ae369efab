// The second stage of the choice lists the ways in which a range could be coded. A candidate is either one block by one
// plan, or a split into smaller ranges that have candidates of their own. So a piece becomes a small tree:
//
//   piece -> spans -> one long-range block, or parts -> one block by any other model
#pragma once

#include <cstddef>
#include <variant>

#include "choice/proposals.hpp"

namespace huff::choice {

/// What the container adds to each block. Thresholds include it.
constexpr std::size_t kHeaderSize = 14;

struct Range;
using Split = ArenaVector<Range>;

// NOLINTBEGIN(misc-no-recursion): the tree is three ranges deep.
struct Candidate {
  std::variant<Plan, Split> coding;

  /// It is coded only while nothing has come out smaller than this. So it is coded for certain if this is zero.
  Bits threshold{};

  /// Estimates that rest on the survey's matches can be far off, but they err alike. So the first such candidate is
  /// coded for certain, and its true size corrects the thresholds of the others.
  bool rests_on_matches = false;
};

struct Range {
  Bytes bytes;
  ArenaVector<Candidate> candidates;
};
// NOLINTEND(misc-no-recursion)

/// For the automatic choice.
Range candidates_for_piece(Bytes piece, const models::Level& level, const Workspace& work);

/// For a child, which is one block, so that none of its candidates is a split.
Range candidates_for_child(Bytes child, Invitation invitation, const models::Level& level, const Workspace& work);

/// For a method that names a model. Each of its plans is coded.
Range candidates_of_method(Bytes piece, const Method& method, const Workspace& work);

}  // namespace huff::choice
