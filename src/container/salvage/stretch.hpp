#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "container/salvage/inspector.hpp"

namespace huff::container::salvaging {

enum class Element { frame_header, block, end_marker };

/// Input in which all holds: blocks that pass their checksums, and the frame headers and end markers between them.
/// What lies between two stretches is a gap.
struct Stretch {
  Element first;
  Place start;
  Place end;                      ///< Its position is 0 if the last frame is closed.
  bool is_open = false;           ///< Whether it ends inside a frame.
  std::vector<Place> claims{};    ///< Where the damaged blocks after it end, as far as their headers are sound.
  std::uint64_t bytes = 0;        ///< Of contents.
  int reach_log = 0;              ///< The largest that its blocks state.
  bool follows_a_repeat = false;  ///< Whether the gap before it has blocks that the file holds twice.

  [[nodiscard]] std::uint64_t length() const { return end.offset - start.offset; }

  /// Whether sound headers account for every byte up to `place`, and for its position.
  [[nodiscard]] bool leads_to(const Place& place) const { return std::ranges::count(claims, place) > 0; }

  [[nodiscard]] bool claims_position(std::uint64_t position) const {
    return std::ranges::count(claims, position, &Place::position) > 0;
  }

  /// How far its frame is known to go, by the sound headers that lie before `offset`.
  [[nodiscard]] Place claimed_before(std::uint64_t offset) const {
    Place known = end;
    for (const Place& claim : claims) {
      if (known.offset >= offset) break;
      known = claim;
    }
    return known;
  }
};

}  // namespace huff::container::salvaging
