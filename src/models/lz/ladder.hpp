#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/workspace.hpp"
#include "models/lz/loops/loops.hpp"
#include "platform/scale.hpp"

namespace huff::models::lz {

/// A hash table of the last position at which each string of `length` bytes was seen.
struct Rung {
  std::size_t length;
  int table_bits;
};

/// The match finder of the higher levels: a hash table for each of several lengths, which tells the nearest earlier
/// place where that many bytes agree. Unlike a chain or a tree it has no branch and no look-up that waits for another,
/// so it takes the same time on any input.
class Ladder {
 public:
  static constexpr std::size_t kChunk = scaled(4096, 1024);
  static constexpr std::size_t kMaxRungs = 12;

  /// With 2, 3, 5 or 12 rungs. Its tables lie in the caller's scope of the arena.
  Ladder(int rungs, Bytes block, const Workspace& work);

  [[nodiscard]] std::size_t rungs() const { return rungs_.size(); }

  /// Enters and looks up the positions of a chunk, which must lie after the last one. Returns where it ends.
  std::uint32_t climb(std::uint32_t start);

  /// The offset of a likely match at a position of the chunk, or 0. Higher rungs have longer ones.
  [[nodiscard]] std::uint32_t offset(std::size_t rung, std::uint32_t position) const {
    return offsets_[rung * kRow + (position - start_)];
  }

  /// So many positions after the chunk can be asked for too, and have no matches.
  static constexpr std::size_t kLookAhead = 16;

 private:
  static constexpr std::size_t kRow = kChunk + kLookAhead;

  std::span<Rung> rungs_;
  Bytes block_;
  const SequenceLoops& loops_;
  std::span<std::uint32_t> entries_;
  std::uint32_t start_ = 0;
  std::span<std::uint32_t> hashes_;
  std::span<std::uint32_t> offsets_;
};

}  // namespace huff::models::lz
