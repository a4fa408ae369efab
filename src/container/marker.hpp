// A marker is a block without contents, which states its position. At the start of a frame it also declares what the
// frame's far blocks need. A frame that needs only the usual has none. A chain marker opens a chain, and names the
// dictionary that is in force from there on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "bitio/back_writer.hpp"
#include "container/format.hpp"
#include "huff/limits.hpp"

namespace huff::container {

/// What tells the base of a patch from other files.
struct Fingerprint {
  std::uint64_t size;
  std::uint64_t hash;

  bool operator==(const Fingerprint&) const = default;
};

struct FrameRequirements {
  int reach_log = kDefaultReachLog;
  std::optional<Fingerprint> base{};
  std::optional<DictionaryId> dictionary{};  ///< Far blocks take it for the base, if there is no other.

  /// No file states the size of its dictionary, so History checks that bound.
  [[nodiscard]] models::far_copies::Bounds bounds_at(std::uint64_t position) const {
    const std::uint64_t base_size = base ? base->size : dictionary ? kLargestDictionary : 0;
    return {static_cast<std::int64_t>(position), reach_log, static_cast<std::int64_t>(base_size)};
  }
  bool operator==(const FrameRequirements&) const = default;
};

struct Marker {
  static constexpr std::size_t kLargestPayload = 8 + 1 + 8 + 8;
  static constexpr std::size_t kLargestSize = BlockHeader::kSize + kLargestPayload;

  std::uint64_t position;
  FrameRequirements requirements{};  ///< Of a chain marker the dictionary; of another, at position 0, the rest.
  bool opens_a_chain = false;

  /// Puts what it declares in force.
  void apply_to(FrameRequirements& in_force) const;

  /// With its header.
  void prepend(bitio::BackWriter& out) const;

  /// Verifies it too. Throws Malformed.
  static Marker read(const BlockHeader& header, Bytes payload);
};

/// Whether a chain that starts at `start` may reach `end`. It lies between two multiples of the largest size of a
/// block.
constexpr bool fits_in_a_chain(std::uint64_t start, std::uint64_t end) {
  return start % kMaxBlockSize + (end - start) <= kMaxBlockSize;
}

/// The rule of the format that a header breaks, or null. Its model may be unknown.
const char* broken_rule(const BlockHeader& header);

/// The same for a block whose position is known, which one more rule is about.
const char* broken_rule_at(const BlockHeader& header, std::uint64_t position);

}  // namespace huff::container
