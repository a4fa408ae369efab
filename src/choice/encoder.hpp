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

/// Codes one piece of input after another by one method, whose values must be in range.
class Encoder {
 public:
  Encoder(const kernels::Kernel& kernel, const Method& method, const Framing& framing)
      : work_{kernel, arena_}, method_(method), framing_(framing) {}

  /// Puts the blocks of `piece` in front of `out`. Together they are never larger than the piece and a header
  /// for each kLargestPart.
  void prepend(Bytes piece, bitio::BackWriter& out);

 private:
  Arena arena_;
  Workspace work_;
  Method method_;
  const Framing& framing_;
};

}  // namespace huff::choice
