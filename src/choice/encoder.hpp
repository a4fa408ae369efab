// The choice cuts a piece of input into blocks, and gives each the plan that suits it. It has three stages, and none of
// them names a model:
//
//   piece -> survey -> candidates -> trial -> model -> streams -> coder
//                          ^                    |
//                          +---- child block ---+
#pragma once

#include <cstddef>

#include "choice/trial.hpp"

namespace huff::choice {

/// How much input a method takes at a time: a multiple of kLargestPart.
std::size_t piece_size(const Method& method);

/// Codes one piece of input after another. A method's values must be in range.
class Encoder {
 public:
  Encoder(const kernels::Kernel& kernel, const Framing& framing) : work_{kernel, arena_}, framing_(framing) {}

  /// Puts the blocks of `piece` in front of `out`. Together they are never larger than the piece and a header
  /// for each kLargestPart.
  void prepend(Bytes piece, const Method& method, bitio::BackWriter& out);

  /// For other work on a piece of this size, between those calls.
  const Workspace& workspace_for(Bytes piece);

 private:
  Arena arena_;
  Workspace work_;
  const Framing& framing_;
};

}  // namespace huff::choice
