#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/dispatch.hpp"
#include "models/lz/loops/match_search.hpp"
#include "models/lz/sequences.hpp"

namespace huff::models::lz {

/// The loops between sequences and their streams of fields, for one instruction set. See kernels/dispatch.hpp.
/// `splits` says whether the classes lie in two streams.
struct FieldLoops {
  static const FieldLoops kScalar, kAvx2, kAvx512, kNeon;

  /// Appends all fields but the long numbers. Each stream needs kCopyMargin to spare.
  void (*pack_fields)(const SequenceBatch& batch, bool splits, Fields<std::uint8_t*>& to);

  /// The reverse, for `batch.size` sequences. Each stream must have that many bytes and kCopyMargin to read.
  BatchTotals (*unpack_fields)(Fields<const std::uint8_t*>& from, bool splits, SequenceBatch& batch);
};

/// The loops that find and copy matches. They wait for memory and for branches, so AVX-512 makes them no faster.
struct SequenceLoops {
  static const SequenceLoops kScalar, kAvx2, kNeon;

  /// Adds sequences until the batch is full or the search is within kSearchMargin of the end of its block. Neither may
  /// be so at the start.
  void (*parse_greedily)(GreedySearch& search, SequenceBatch& batch);

  /// Returns the end of the matches.
  Match* (*parse_with_prefix)(const PrefixSearch& search);

  /// Enters each position in the table, and gives its offset from the last one with the same hash, or 0.
  void (*climb_rung)(const RungPass& pass, std::span<std::uint32_t> offsets);

  // These two take the sequences from `first` up to `last`, which must end kCopyMargin before their block does.
  // Literals as differences rest on the offset of the sequence before, so the first of a block is not for them.

  /// Returns where in the block the sequences end, given where they start.
  const std::uint8_t* (*gather_literals)(const SequenceBatch& batch, std::size_t first, std::size_t last,
                                         const std::uint8_t* start, LiteralPlaces& to);

  /// Throws Malformed for a bad offset. `mean_length` only tunes it.
  void (*copy_sequences)(const SequenceBatch& batch, std::size_t first, std::size_t last, bool differences,
                         std::size_t mean_length, CopyPlaces& places);
};

inline const FieldLoops& field_loops_of(const kernels::Kernel& kernel) {
  return kernels::loops_for<FieldLoops>(kernel);
}

inline const SequenceLoops& loops_of(const kernels::Kernel& kernel) {
  return kernels::loops_for<SequenceLoops>(kernel);
}

}  // namespace huff::models::lz
