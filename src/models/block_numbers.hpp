// The numbers of blocks that are no model of the list, and the rule that lets a release tell a newer child from damage.
//
// Release 1.2 calls a child of an unknown model damage, and so does every release wherever no check covers that child's
// number. So a block with a model from 14 on among its children, at any depth, is *extensible*: it has a number of its
// own, which 1.2 calls newer, and a check of its whole payload.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "bitio/back_writer.hpp"

namespace huff::models {

/// The first byte of a block's header.
using Number = std::uint8_t;

// These blocks belong to the frame, and cannot be children.
constexpr Number kFarBlock = 10;
constexpr Number kMarker = 11;
constexpr Number kExtensibleBlock = 12;
constexpr Number kExtensibleFarBlock = 13;
constexpr Number kChainMarker = 17;
constexpr Number kPrefixedBlock = 18;
constexpr Number kParityBlock = 19;
constexpr Number kNewestOfTheFrame = kParityBlock;

constexpr bool belongs_to_the_frame(Number number) {
  return (number >= kFarBlock && number <= kExtensibleFarBlock) ||
         (number >= kChainMarker && number <= kNewestOfTheFrame);
}

/// Such a block has no contents, and states its position.
constexpr bool is_marker(Number number) { return number == kMarker || number == kChainMarker; }

/// Such a block takes bytes from earlier blocks, or from a base.
constexpr bool is_far(Number number) {
  return number == kFarBlock || number == kExtensibleFarBlock || number == kPrefixedBlock;
}
constexpr bool is_extensible(Number number) { return number == kExtensibleBlock || number == kExtensibleFarBlock; }
constexpr bool needs_extensible_block(Number child) { return child > kExtensibleFarBlock; }

/// Such a payload starts with a check of the rest of it, which the container writes and tests.
constexpr bool has_payload_check(Number number) { return is_far(number) || is_extensible(number); }
constexpr std::size_t kPayloadCheckSize = 4;

/// Turns the payload at the front of `out` into that of an extensible block, and returns the block's new number.
inline Number make_extensible(Number number, bitio::BackWriter& out) {
  if (number == kFarBlock) return kExtensibleFarBlock;
  out.prepend_byte(number);
  return kExtensibleBlock;
}

/// A child of an extensible block has a model that this release lacks. That is no damage if the block's check holds.
class NewerModel : public Malformed {
 public:
  explicit NewerModel(Number model) : Malformed("uses model " + std::to_string(model)) {}
};

}  // namespace huff::models
