#pragma once

#include <cstddef>
#include <vector>

#include "choice/candidates.hpp"
#include "choice/levels.hpp"

namespace huff::choice {

/// Only matches gain from longer blocks. Every multiple of this in the input starts a part.
constexpr std::size_t kLargestPart = std::size_t{1} << 20;

struct Part {
  Bytes bytes;
  std::vector<Candidate> candidates;  ///< But for matches, which are decided for whole spans of parts.
  bool has_repeats;                   ///< Whether matches were a candidate.
  Bits price_with_matches;
};

/// Cuts a piece of input where its contents change so much that another plan pays, as between the files of an archive.
std::vector<Part> cut_into_parts(Bytes piece, const models::Repeats& repeats, const Level& level,
                                 models::Scratch& scratch);

}  // namespace huff::choice
