// Streams cost a block some twenty bytes of framing, and tables besides. So a tiny block *packs* its sequences into one
// bit string, under codes that both sides already have: those of the block before, of a dictionary, or of the format.
// The bit string can replace any of those codes. docs/format.md has the rules.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "bitio/bit_cursor.hpp"
#include "bitio/bit_reader.hpp"
#include "coder/decoding.hpp"
#include "coder/length_table.hpp"
#include "coder/stock_code.hpp"
#include "models/lz/prefix/parser.hpp"

namespace huff::models::lz {

/// The bits of a long number. They bound the size of a packed block.
constexpr std::uint32_t kLongNumberBits = 20;
constexpr std::size_t kLargestPacked = std::size_t{1} << kLongNumberBits;

// An offset's symbol names the offset of a recent sequence, or a small step from the last, or the class of a new one.
constexpr std::uint32_t kRecentSymbols = 4;
constexpr std::uint32_t kLargestStep = 4;
constexpr std::uint32_t kFirstNewSymbol = kRecentSymbols + 2 * kLargestStep;
constexpr std::uint32_t kOffsetSymbols = kFirstNewSymbol + 92;  ///< No offset exceeds 2^24.

/// From this many on, the literals lie in strands, which decode side by side.
constexpr std::size_t kFewestInStrands = 256;
constexpr std::uint32_t bits_for_count(std::size_t most) { return static_cast<std::uint32_t>(std::bit_width(most)); }
constexpr std::uint32_t bits_for_strand_size(std::size_t literals) { return bits_for_count(literals) + 2; }

enum Alphabet : std::uint8_t { kTokens, kMoreLiterals, kMoreLength, kOffsets, kLiterals, kAlphabets };

using SymbolCounts = std::array<kernels::Histogram, kAlphabets>;

/// A code for each alphabet.
class PackingCodes {
 public:
  static constexpr std::size_t kMostStoredBytes = kAlphabets * coder::kLengthTableRoom;

  /// Those of the format.
  static const PackingCodes& initial();

  [[nodiscard]] const coder::StockCode& operator[](std::size_t alphabet) const { return *codes_[alphabet]; }

  /// The same codes without a share in their memory, which threads would contend for. They must outlive the result.
  [[nodiscard]] PackingCodes view() const;

  /// Gives the alphabet a code for these counts, in which every symbol has a codeword.
  void fit(std::size_t alphabet, const kernels::Histogram& counts, Arena& arena);

  [[nodiscard]] bool operator==(const PackingCodes& other) const { return codes_ == other.codes_; }

  /// Stores those that differ from `before`.
  void write(const PackingCodes& before, bitio::BitCursor& out) const;

  /// Replaces those that are stored. Throws Malformed.
  void read(bitio::BitReader& in);

 private:
  void replace(std::size_t alphabet, const std::array<std::uint8_t, 256>& lengths);

  std::array<const coder::StockCode*, kAlphabets> codes_{};
  std::array<std::shared_ptr<const coder::StockCode>, kAlphabets> owners_;
};

/// A block as matches and literals.
struct Parse {
  /// The block is the end of a window. Its literals are gathered in the caller's scope of the arena.
  Parse(Bytes window, std::size_t its_start, std::span<const Match> its_matches, Arena& arena);

  std::size_t start;
  Bytes block;
  std::span<const Match> matches;
  Bytes literals;

  void add_to(SymbolCounts& counts) const;

  /// The bit string for a decoder that has the codes `before`. It lies in the caller's scope of the arena.
  [[nodiscard]] Bytes pack(const PackingCodes& before, const PackingCodes& codes, Arena& arena) const;
};

/// Fills `window` from `start` on, and up to kPrefixMargin after it. `codes` are those in force. Throws Malformed.
void unpack(const coder::Decoding& decoding, Bytes packed, PackingCodes& codes, Bytes fixed_prefix, MutableBytes window,
            std::size_t start);

}  // namespace huff::models::lz
