// The stored form of a code over bytes: runs of absent and present symbols, and each length as a step from the last.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "bitio/bit_cursor.hpp"
#include "bitio/bit_reader.hpp"
#include "codes/byte_set.hpp"
#include "kernels/byte_table.hpp"

namespace huff::coder {

struct LengthTable {
  std::array<std::uint8_t, 256> lengths{};
  std::optional<std::uint8_t> only_symbol;  ///< If set, there are no codewords: a certain symbol costs no bits.
};

/// A symbol takes at most 8 bits for its step, in rice(2), and 2 for the runs; and a cursor writes beyond its bits.
constexpr std::size_t kLengthTableRoom = 256 * (8 + 2) / 8 + 2 * bitio::BitCursor::kSlack;

/// `used` are the symbols that have a length. `out` must have kLengthTableRoom.
void write_length_table(const LengthTable& table, const codes::ByteSet& used, bitio::BitCursor& out);

/// Unless there is only one symbol, it also makes `ready` ready to decode. Throws Malformed.
LengthTable read_length_table(bitio::BitReader& in, kernels::ByteTable& ready);

}  // namespace huff::coder
