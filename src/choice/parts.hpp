#pragma once

#include <vector>

#include "choice/candidates.hpp"
#include "choice/levels.hpp"

namespace huff::choice {

struct Part {
  Bytes bytes;
  std::vector<Candidate> candidates;
};

/// Cuts a piece of input where its contents change so much that another plan pays, as between the files of an archive.
std::vector<Part> cut_into_parts(Bytes piece, const Level& level, models::Scratch& scratch);

}  // namespace huff::choice
