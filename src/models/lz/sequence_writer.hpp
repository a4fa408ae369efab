#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/back_writer.hpp"
#include "models/levels.hpp"
#include "models/lz/loops/loops.hpp"
#include "models/shared/sample.hpp"
#include "platform/scale.hpp"

namespace huff::models::lz {

/// A second stream of classes saves about 0.6%, and costs a table and lanes.
constexpr bool splits_classes(std::size_t block_size) { return block_size >= scaled(128 << 10, 2048); }

/// Turns the matches of a block into its payload.
class SequenceWriter {
 public:
  /// The first `origin` bytes are a prefix, which only matches refer to.
  SequenceWriter(Bytes block, const Level::Matches& search, const Workspace& work, std::uint32_t origin = 0);

  /// Where the last match ended.
  [[nodiscard]] std::uint32_t anchor() const { return anchor_; }

  /// Those of all the batches that have been full.
  [[nodiscard]] Bytes literals() const { return {first_literal_.plain, next_literal_.plain}; }

  void add(const Match& match) {
    batch_.literals[batch_.size] = match.start - anchor_;
    batch_.lengths[batch_.size] = match.length;
    batch_.offsets()[batch_.size] = match.offset;
    anchor_ = match.end();
    if (++batch_.size == SequenceBatch::kCapacity) flush();
  }

  /// `fill` appends to a batch that is not full, and returns the new anchor.
  template <class Fill>
  void add_batch(Fill fill) {
    anchor_ = fill(batch_);
    if (batch_.size == SequenceBatch::kCapacity) flush();
  }

  /// For an estimate: takes the bytes up to `first` for literals, and leaves out those from there up to `end`.
  void skip(std::size_t first, std::size_t end);

  // Either of these takes the rest of the block for literals, and finishes the work.

  /// Puts the payload in front of `out`.
  void finish(bitio::BackWriter& out);

  /// What the streams would take, had no bytes been skipped.
  Bits estimate();

 private:
  void flush();
  void flush_to_the_end();
  void add_long_numbers();
  void gather_literals();

  /// The `count` literals at `start_`, after a sequence with this offset.
  void gather_exactly(std::size_t count, std::size_t last_offset);

  [[nodiscard]] bool differences_pay(Bytes plain, Bytes differences) const;

  SequenceBatch batch_;
  Bytes block_;
  Level::Matches search_;
  const Workspace& work_;
  std::size_t origin_;
  std::size_t start_;  ///< Of the first literal that is not gathered yet.
  std::size_t skipped_ = 0;
  std::uint32_t anchor_;
  bool splits_;

  // The starts and the ends of the streams.
  Fields<std::uint8_t*> first_{};
  Fields<std::uint8_t*> next_{};
  LiteralPlaces first_literal_{};
  LiteralPlaces next_literal_{};
  ArenaVector<std::uint8_t> long_numbers_;
};

}  // namespace huff::models::lz
