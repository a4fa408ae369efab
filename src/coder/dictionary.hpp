// The stored form of a code over tuples: the tuples in order, each told by how it differs from the one before.
#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/back_writer.hpp"
#include "bitio/byte_reader.hpp"
#include "coder/workspace.hpp"

namespace huff::coder {

/// Up to eight bytes, the first one lowest.
using Tuple = std::uint64_t;

struct Dictionary {
  /// With the escape, these take at most half of all 16-bit codewords, which leaves room for shorter ones.
  static constexpr std::size_t kMaxEntries = 32767;

  ArenaVector<Tuple> tuples;          ///< In lexicographic order.
  ArenaVector<std::uint8_t> lengths;  ///< One for each tuple, and last the escape's, which may be 0.
};

void prepend_dictionary(const Workspace& work, const Dictionary& dictionary, std::size_t order, bitio::BackWriter& out);

/// Checks the entries and each length, but not Kraft's sum.
Dictionary read_dictionary(const Workspace& work, bitio::ByteReader& in, std::size_t order, std::size_t max_entries);

}  // namespace huff::coder
