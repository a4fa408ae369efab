// The choice cuts a piece of input into blocks, and gives each the plan that suits it. It names no model.
// decision.cpp shows all of it, and trial.cpp codes what that has decided:
//
//   piece -> survey -> ranking -> joining -> candidates -> trial -> model -> streams -> coder
//                         ^                                           |
//                         +---------------- child block --------------+
#pragma once

#include <cstddef>
#include <cstdint>

#include "choice/trial.hpp"

namespace huff::choice {

/// How much input a method takes at a time: a multiple of kLargestSection.
std::size_t piece_size(const Method& method);

/// Up to the default level, the automatic choice codes no piece more than so many times over.
constexpr std::uint64_t kMostCodings = 4;

/// Codes one piece of input after another. A method's values must be in range.
class Encoder {
 public:
  Encoder(const kernels::Kernel& kernel, const Framing& framing) : work_{kernel, arena_}, framing_(framing) {}

  /// Puts the blocks of `piece` in front of `out`. Together they are never larger than the piece and a header for each
  /// kLargestSection. Given `surroundings`, the automatic choice may take far copies from them.
  void prepend(Bytes piece, const Method& method, bitio::BackWriter& out,
               models::far_copies::Surroundings* surroundings = nullptr, bool never_sorts = false);

  /// The work so far: the size of each piece, and that of each range or child once more for every further plan that
  /// was coded for it.
  [[nodiscard]] std::uint64_t bytes_coded() const { return bytes_coded_; }

  /// For other work between those calls.
  [[nodiscard]] const Workspace& workspace() const { return work_; }

 private:
  void prepare_arena(Bytes piece);

  Arena arena_;
  Workspace work_;
  const Framing& framing_;
  std::uint64_t bytes_coded_ = 0;
  std::uint64_t bytes_in_this_arena_ = 0;
};

}  // namespace huff::choice
