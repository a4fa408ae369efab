// Blocks that have been seen before, at the same positions, have two causes. A copy that was resumed too early repeats
// a part of the file, and those blocks must not be restored twice. But two backups of nearly the same data have equal
// blocks too, and a gap can hide the end of the first frame and the start of the second.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "container/salvage/stretch.hpp"

namespace huff::container::salvaging {

/// The latest intact blocks of one frame.
class Repeats {
 public:
  void clear() { blocks_.clear(); }

  /// A block whose position goes back starts another frame.
  void add(const BlockHeader& header, const Place& at);

  [[nodiscard]] bool has(const BlockHeader& header) const;

  /// If a repeated part of the file starts with the block at `offset`, the offset of that part's last block. The frame
  /// is known to go on up to `frame_reaches`.
  [[nodiscard]] std::optional<std::uint64_t> last_repeated(Inspector& inspector, std::uint64_t offset,
                                                           std::uint64_t frame_reaches) const;

 private:
  struct Seen {
    std::uint64_t checksum;
    Place start;
    Place end;
  };

  std::deque<Seen> blocks_;         ///< The oldest first.
  std::uint64_t first_offset_ = 0;  ///< Of the frame's first intact block.
};

}  // namespace huff::container::salvaging
