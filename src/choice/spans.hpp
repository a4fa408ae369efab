#pragma once

#include <span>
#include <vector>

#include "choice/parts.hpp"

namespace huff::choice {

/// Neighbouring parts that are decided together.
struct Span {
  std::span<const Part> parts;
  bool has_repeats;  ///< Whether they are worth trying as one block of matches.

  [[nodiscard]] Bytes bytes() const { return {parts.front().bytes.begin(), parts.back().bytes.end()}; }
};

/// Joins the parts that repeat earlier bytes with each other and with their sources, so that no cut loses a match.
std::vector<Span> join_into_spans(std::span<const Part> parts, const models::Repeats& repeats);

/// The least price of the parts without matches.
Bits price_without_matches(std::span<const Part> parts);

}  // namespace huff::choice
