// A far block is a list of long copies, and child blocks with the bytes between them. It is the only block that refers
// to bytes outside itself, so it cannot be a child, and the container writes and reads it. See docs/format.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "bitio/bytes.hpp"

namespace huff::models::far_copies {

constexpr std::size_t kShortestCopy = 8;

/// Of a byte in a frame. The base of a patch lies just before the frame, so its bytes have negative positions.
using Position = std::int64_t;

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
  struct Range {
    Position first;
    Position end;
  };
  [[nodiscard]] Range range_for(Position at, std::int64_t distance) const {
    if (distance > at) return distance - at <= base_size ? Range{distance - base_size, distance} : Range{at, at};
    const Position group = at & -group_size();
    const bool is_within = distance > 0 && distance <= reach() && at - distance >= group;
    return is_within ? Range{group + distance, group + group_size()} : Range{at, at};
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
