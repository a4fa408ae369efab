// The ways in which a range could be coded, in the order in which they are tried.
#pragma once

#include <cstddef>
#include <variant>

#include "choice/joining.hpp"
#include "models/far_copies/model.hpp"

namespace huff::choice {

/// What the container adds to each block.
constexpr std::size_t kHeaderSize = 14;

struct Range;
using Split = ArenaVector<Range>;

// NOLINTBEGIN(misc-no-recursion): a piece is split into blocks, and those at most once more, into regions.
struct Candidate {
  std::variant<Plan, models::far_copies::Plan, models::far_copies::PrefixPlan, Split> coding;

  /// It is coded only while nothing has come out smaller than this. So it is coded for certain if this is zero.
  Bits threshold{};

  /// What it must save beside a rival, for a drawback that its size does not show.
  models::Share handicap{};
};

struct Range {
  Bytes bytes;
  ArenaVector<Candidate> candidates;
};
// NOLINTEND(misc-no-recursion)

/// The range cut into sections, each with no candidates so far.
Split sections_of(Bytes range, Arena& arena);

/// The plans for a block, the cheapest first.
Range candidates_of(Block block, const models::Level& level, Arena& arena);

/// For a method that names a model. Each of its plans is coded.
Range candidates_of_method(Bytes piece, const Method& method, const Workspace& work);

/// The piece as the named methods cut it, with the plans of all that are not long-range.
Split candidates_of_every_method(Bytes piece, const Workspace& work);

}  // namespace huff::choice
