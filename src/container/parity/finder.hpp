// Finds a file's own groups by their packets, from front to back.
//
// A stored block may hold another file with parity, whose packets look just as good. But a file's own groups follow
// each other without a gap, from the start of their frame. So a group is believed if it starts where the last one
// ended. Any other is only a guess, and is dropped if sound headers show that it starts inside a block. A packet that
// lies in a block between two sound headers counts for nothing, wherever its group would start.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "container/frame_reader.hpp"
#include "container/parity/group.hpp"

namespace huff::container::parity {

struct PlacedGroup : Group {
  std::uint64_t start;

  [[nodiscard]] std::uint64_t trailer_start() const { return start + data_size; }
  [[nodiscard]] std::uint64_t end() const { return trailer_start() + trailer_size(); }
};

class GroupFinder {
 public:
  /// The source must have random access.
  explicit GroupFinder(Source& source) : source_(source), size_(source.random_access_size()) {}

  /// The next that could be the file's own.
  std::optional<PlacedGroup> next();

  [[nodiscard]] bool is_a_guess(const PlacedGroup& group) const { return group.start != cursor_; }

  /// Says that the last one is the file's own, so that all which start before its end are not.
  void accept(const PlacedGroup& group);

  /// Whether any packet lies where those of a first group could. That takes little time in a file of any size.
  bool starts_with_parity();

 private:
  /// Follows the headers from the cursor, as far as they are sound.
  struct Walk {
    Walk(Source& source, std::uint64_t start) : input(source, start), frames(input) {}

    /// Goes to the next block. Returns false if an element on the way is not sound.
    bool step();

    Input input;
    FrameReader frames;
    std::optional<Block> block{Block{}};  ///< Nothing once it is over.
  };

  void scan_on();
  bool lies_in_a_block(std::uint64_t offset);
  bool lies_in_confirmed_blocks(std::uint64_t offset);

  Source& source_;
  std::uint64_t size_;
  std::uint64_t cursor_ = 0;
  std::uint64_t scanned_ = 0;
  std::map<std::uint64_t, Group> seen_;  ///< By their starts.
  std::optional<Walk> walk_;             ///< To the starts of guesses.
  std::optional<Walk> packet_walk_;      ///< To the packets, and one header further.
  std::uint64_t confirmed_start_ = 0;    ///< Of the last block that it has passed, with the links that follow it.
  std::uint64_t confirmed_end_ = 0;
  platform::SparseBuffer<std::uint8_t> buffer_;
};

}  // namespace huff::container::parity
