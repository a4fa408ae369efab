#pragma once

#include "models/choice/candidates.hpp"

namespace huff::models {

struct Part {
  Bytes bytes;
  std::vector<Candidate> candidates;
};

/// Cuts a piece of input where its contents change so much that another plan pays, as between the files of an archive.
std::vector<Part> cut_into_parts(Workshop& workshop, Bytes piece, int level);

}  // namespace huff::models
