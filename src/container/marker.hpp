// A marker is a block without contents, which states its position. At the start of a frame it also declares what the
// frame's far blocks need. A frame that needs only the usual has none.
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

  [[nodiscard]] models::far_copies::Bounds bounds_at(std::uint64_t position) const {
    return {static_cast<std::int64_t>(position), reach_log, static_cast<std::int64_t>(base ? base->size : 0)};
  }
  bool operator==(const FrameRequirements&) const = default;
};

struct Marker {
  static constexpr std::size_t kLargestPayload = 8 + 1 + 8 + 8;
  static constexpr std::size_t kLargestSize = BlockHeader::kSize + kLargestPayload;

  std::uint64_t position;
  FrameRequirements requirements{};  ///< Only at position 0.

  /// With its header.
  void prepend(bitio::BackWriter& out) const;

  /// Verifies it too. Throws Malformed.
  static Marker read(const BlockHeader& header, Bytes payload);
};

/// The rule of the format that a header breaks, or null. Its model may be unknown.
const char* broken_rule(const BlockHeader& header);

/// The same for a block whose position is known, which one more rule is about.
const char* broken_rule_at(const BlockHeader& header, std::uint64_t position);

}  // namespace huff::container
