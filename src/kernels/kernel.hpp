// The hot loops of the coder, behind one table of functions for each instruction set. All kernels give identical
// results.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "bitio/lanes.hpp"
#include "kernels/byte_table.hpp"

namespace huff::kernels {

using Histogram = std::array<std::uint32_t, 256>;
using Rank = std::uint16_t;
using ByteCodewords = std::array<bitio::Codeword, 256>;

/// Kernels move whole vectors, so they may touch this many bytes beyond the words that they use.
constexpr std::size_t kVectorSlack = 64;

/// A symbol adds at most one word, so this much room needs no bounds check while encoding.
constexpr std::size_t encoding_room(std::size_t symbols) { return symbols * sizeof(bitio::Word) + kVectorSlack; }

/// In one round each lane takes at most one word, so this much input needs no further bounds check.
constexpr std::size_t round_margin(std::size_t lanes) { return lanes * sizeof(bitio::Word) + kVectorSlack; }

/// Symbol i of a short stream belongs to strand i mod kStrands.
constexpr std::size_t kStrands = 4;
using BitPlaces = std::array<std::size_t, kStrands>;

/// The most that a strand of a stream of so many symbols takes, and the 64 bits that its loops move at once.
constexpr std::size_t strand_room(std::size_t symbols) {
  return (symbols / kStrands + 1) * kMaxByteCodeLength / 8 + 1 + sizeof(std::uint64_t);
}

/// How far a decoding loop came.
struct Decoded {
  std::size_t symbols;
  std::size_t bytes;
};

enum class InstructionSet { scalar, avx2, avx512, neon };

struct Kernel {
  std::string_view name;
  InstructionSet instruction_set;  ///< Which of their own loops the models use with it.
  bool (*is_supported)();

  Histogram (*count)(Bytes bytes);

  /// About how many bits a Huffman code for these counts, which total at most 2^24, would spend. See estimate.hpp.
  std::uint64_t (*estimate_bits)(const Histogram& counts);

  /// Encodes whole rounds, the last symbol first, into the back of `room`, and returns the bytes used.
  /// `room` is at least `encoding_room(symbols.size())`.
  std::size_t (*encode_bytes)(Bytes symbols, const ByteCodewords& code, bitio::Lanes& lanes, MutableBytes room);

  /// Decodes whole rounds until `symbols` is full or less than `round_margin` is left of `words`.
  Decoded (*decode_bytes)(Bytes words, ByteTable& table, bitio::Lanes& lanes, MutableBytes symbols);

  /// The same two for codes of up to 16 bits over any alphabet, which the caller looks up.
  std::size_t (*encode_wide)(std::span<const bitio::Codeword> codewords, bitio::Lanes& lanes, MutableBytes room);
  Decoded (*decode_wide)(Bytes words, const bitio::CodeShape& shape, bitio::Lanes& lanes, std::span<Rank> ranks);

  /// Encodes the strand that starts with the first symbol into the front of `strand_room`, and returns the bytes used.
  std::size_t (*encode_strand)(Bytes symbols, const ByteCodewords& code, MutableBytes room);

  /// Decodes the strands at these bits of `bytes`, and moves the places on. Each must have `strand_room` after it.
  void (*decode_strands)(const std::uint8_t* bytes, const ByteTable::ByPrefix& entries, std::uint32_t prefix_bits,
                         BitPlaces& places, MutableBytes symbols);

  /// XXH3, 64 bits.
  std::uint64_t (*checksum)(const std::uint8_t* bytes, std::size_t size, std::uint64_t seed);
};

/// Every kernel of this build, supported here or not, the fastest last.
std::span<const Kernel* const> all_kernels();

/// The fastest kernel that this processor supports.
const Kernel& best_kernel();

}  // namespace huff::kernels
