// An archive does not compress, so a block that holds one has it in plain view: a stored block as it is, and a coded
// block among its literals. If that block is damaged, the survey finds the inner frames, and they pass their checksums
// too. They differ from the file's own frames in that the outer frame goes on after them.
//
// So some stretches between two gaps can be read in two ways: as archives inside damaged blocks, or as the file's own,
// with separate damage on each side. Leaving out the file's own would lose data. So they are taken for archives only
// on one of two grounds:
//
// - That reading fits the sizes of the gaps far better. This needs the size of the outer block in the input, which is
//   known if the block was stored, or if enough of its header is left.
// - They have bare edges, which edges.hpp defines. The more they have, the worse that reading may fit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>

#include "container/salvage/survey.hpp"

namespace huff::container::salvaging {

/// The stretches of a survey, without those that lie inside a damaged block.
class OwnStretches {
 public:
  explicit OwnStretches(Inspector& inspector) : inspector_(inspector), survey_(inspector) {}

  /// `last` is the one before it.
  std::optional<Stretch> next(const Stretch& last);

  /// The input that the stretches left out so far took up.
  [[nodiscard]] std::uint64_t nested_bytes() const { return nested_bytes_; }

 private:
  struct Found : Stretch {
    bool has_bare_start;
    bool has_bare_end = false;  ///< It is known once the next stretch is found.
  };
  class Evidence;

  bool has(std::size_t index);
  [[nodiscard]] std::uint64_t misfit_as_own(std::size_t index) const;
  std::size_t count_nested(const Stretch& last);

  Inspector& inspector_;
  Survey survey_;
  std::deque<Found> ahead_;
  Stretch newest_{Element::frame_header, {}, {}};  ///< The last that the survey has found.
  std::uint64_t nested_bytes_ = 0;
};

}  // namespace huff::container::salvaging
