// An archive does not compress, so a block that holds one has it in plain view. If that block is damaged, the survey
// finds the inner frames, and they pass their checksums too. They differ from the file's own frames only in that the
// outer frame goes on after them, where its stored blocks would end.
//
// So some stretches between two gaps can be read in two ways: as an archive inside one damaged block, or as the file's
// own, with separate damage on each side. Leaving out the file's own would lose data. So they are taken for an archive
// only if that reading fits the sizes of the gaps far better.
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
  bool has(std::size_t index);
  [[nodiscard]] std::uint64_t misfit_as_own(const Stretch& last, std::size_t index) const;
  std::size_t count_nested(const Stretch& last);

  Inspector& inspector_;
  Survey survey_;
  std::deque<Stretch> ahead_;
  std::uint64_t nested_bytes_ = 0;
};

}  // namespace huff::container::salvaging
