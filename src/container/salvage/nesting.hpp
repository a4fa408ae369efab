// A damaged block that holds an archive lays that open, and its blocks pass their checksums too. They are told from the
// file's own in that its frame goes on after them.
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

 private:
  bool has(std::size_t index);
  std::size_t count_nested(const Stretch& last);

  Inspector& inspector_;
  Survey survey_;
  std::deque<Stretch> ahead_;
};

/// Whether the input between them has room for no more than the contents between them, and their headers.
bool is_one_loss(const Place& from, const Place& to);

}  // namespace huff::container::salvaging
