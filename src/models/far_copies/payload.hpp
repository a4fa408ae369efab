// The payload of a far block, after its check. All that reads it throws Malformed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"
#include "coder/workspace.hpp"
#include "models/block_numbers.hpp"
#include "models/far_copies/format.hpp"

namespace huff::models::far_copies {

/// The first fields, which a prefixed block has too.
struct Head {
  static constexpr std::size_t kMostBytes = 8 + 1 + 4;

  Position position;  ///< For salvage, which could not otherwise place a block whose sources are lost.
  int reach_log;
  std::size_t count;  ///< Of the bytes that are not copied, or of the ranges of a prefix.

  static Head read(bitio::ByteReader& in);
  void prepend(bitio::BackWriter& out) const;

  /// Reads one that must agree with `bounds`.
  static std::size_t read_count(bitio::ByteReader& in, const Bounds& bounds);
};

/// The fields after the children.
void prepend_copies(std::span<const Copy> copies, const Workspace& work, bitio::BackWriter& out);

/// Joins the bytes that are not copied, in the caller's scope of the arena.
Bytes gather_rest(Bytes block, std::span<const Copy> copies, Arena& arena);

// These three take a far block of any model.

/// What it takes from before its own start, without decoding it. They lie in the caller's scope of the arena.
std::span<const Extent> sources_in(const coder::Decoding& decoding, Number model, Bytes payload, std::size_t size,
                                   const Bounds& bounds);

/// It decodes the children before it first asks for the past, so that threads can do that side by side.
void restore(const coder::Decoding& decoding, Number model, Bytes payload, MutableBytes block, const Bounds& bounds,
             Past& past);

/// Given the start of the payload.
std::string describe(Number model, Bytes payload);

}  // namespace huff::models::far_copies
