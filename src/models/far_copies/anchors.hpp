// To enter every position of 16 MiB in a hash table would take longer than coding them. So only anchors are entered:
// places that are picked by their own bytes. A string that occurs twice then has its anchors at the same places.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/workspace.hpp"
#include "models/far_copies/format.hpp"
#include "platform/pages.hpp"

namespace huff::models::far_copies {

struct Anchor {
  static constexpr std::size_t kHashed = 32;  ///< So many bytes make its hash.
  static constexpr int kSpacingLog = 6;       ///< At most, there is about one in 2 to the power of so many bytes.

  std::uint64_t hash;
  std::uint32_t offset;    ///< In its piece.
  std::uint32_t distance;  ///< To the last anchor of the frame with that hash, or 0.
};

/// Where the data seems to repeat only in large parts they are sparse, unless they `must_be_dense`. They lie in the
/// caller's scope of the arena.
std::span<Anchor> find_anchors(Bytes piece, bool must_be_dense, const Workspace& work);

/// The latest position for each hash. An entry is the top of the hash, and below that the low bits of the position.
class AnchorTable {
 public:
  /// Empties it. It grows with the anchors that are entered, up to 2^index_bits entries.
  void reset(int position_bits, int index_bits);

  /// Enters the anchors of a piece, and gives each its distance.
  void exchange(std::span<Anchor> anchors, Position position);

  /// The low bits of the position, or -1.
  [[nodiscard]] Position find(std::uint64_t hash) const;

 private:
  void grow_for(std::size_t more);

  platform::Pages memory_;
  std::span<std::uint64_t> entries_;
  std::uint64_t position_mask_ = 0;
  std::uint64_t entered_ = 0;
  int shift_ = 0;
  int most_index_bits_ = 0;
};

}  // namespace huff::models::far_copies
