// The parser for a block with a prefix: bytes that both sides have, and that matches may reach into.
//
// The prefix has two parts. The *fixed* part, such as a dictionary, lies anywhere in memory and is indexed beforehand.
// The rest lies just before the block, and was indexed when it was parsed. So a parse takes time in proportion to the
// block alone. Offsets count as if the fixed part came first, and no match runs from it into the rest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "models/lz/sequence_writer.hpp"

namespace huff::models::lz {

/// The parser reads, and the decoder writes, up to this many bytes after the end of any part.
constexpr std::size_t kPrefixMargin = 64;

constexpr std::size_t entries_in_tables(int bits) { return std::size_t{3} << (bits - 1); }

/// The bits of the index of tables for so many bytes.
int bits_for_tables(std::size_t size, int most);

/// Tables in `memory`, which must have `entries_in_tables(bits)`, with the positions of these bytes. If those are more
/// than the tables could hold, only some are entered, and a match is then found a few bytes late.
StringTables tables_of(Bytes bytes, std::span<std::uint32_t> memory, int bits);

/// Parses `window` from `start` on, and enters that part in `tables`. The bytes after the window must be zeros. The
/// matches lie in the caller's scope of the arena.
std::span<Match> parse_with_prefix(const FixedPrefix& fixed, Bytes window, std::size_t start,
                                   const StringTables& tables, const Level& level, const Workspace& work);

}  // namespace huff::models::lz
