// A far block is a list of long copies, and child blocks with the bytes between them; or else a prefixed block. It
// refers to bytes outside itself, so it cannot be a child. See docs/format.md.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "bitio/bytes.hpp"

namespace huff::models::far_copies {

constexpr std::size_t kShortestCopy = 8;

/// Of a byte in a frame. The base of a patch lies just before the frame, so its bytes have negative positions.
using Position = std::int64_t;

struct Extent {
  Position first;
  Position end;

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end - first); }
};

struct Copy {
  std::uint32_t start;  ///< In its block.
  std::uint32_t length;
  std::int64_t distance;

  [[nodiscard]] std::uint32_t end() const { return start + length; }
};

inline std::size_t bytes_in(std::span<const Copy> copies) {
  std::size_t sum = 0;
  for (const Copy& copy : copies) sum += copy.length;
  return sum;
}

/// Where a block lies, and so where its copies may come from.
struct Bounds {
  Position position;
  int reach_log;
  std::int64_t base_size;

  [[nodiscard]] std::int64_t reach() const { return std::int64_t{1} << reach_log; }

  /// No copy within the frame leaves its group, which bounds what damage costs and what a range needs.
  [[nodiscard]] std::int64_t group_size() const { return 4 * reach(); }

  /// The positions that a copy at this distance can fill, if it fills `at`. It is empty if it cannot.
  [[nodiscard]] Extent range_for(Position at, std::int64_t distance) const {
    if (distance > at) return distance - at <= base_size ? Extent{distance - base_size, distance} : Extent{at, at};
    const Position group = at & -group_size();
    const bool is_within = distance > 0 && distance <= reach() && at - distance >= group;
    return is_within ? Extent{group + distance, group + group_size()} : Extent{at, at};
  }

  /// The first position of the frame that the prefix of a block of this size may have.
  [[nodiscard]] Position earliest_for(std::size_t size) const {
    return std::max(position - reach(), (position + static_cast<Position>(size) - 1) & -group_size());
  }
};

/// The bytes that copies come from.
class Past {
 public:
  virtual ~Past() = default;

  /// From 1 to `size` bytes from `position` on, or none if that byte is lost. They are valid until the next call.
  virtual Bytes view(Position position, std::size_t size) = 0;
};

}  // namespace huff::models::far_copies
