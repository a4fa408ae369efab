// The stored form of a code over bytes: runs of absent and present symbols, and each length as a step from the last.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "bitio/bit_reader.hpp"
#include "bitio/bit_writer.hpp"
#include "kernels/byte_table.hpp"

namespace huff::coder {

struct LengthTable {
  std::array<std::uint8_t, 256> lengths{};
  std::optional<std::uint8_t> only_symbol;  ///< If set, there are no codewords: a certain symbol costs no bits.
};

void write_length_table(const LengthTable& table, bitio::BitWriter& out);

/// Unless there is only one symbol, it also makes `ready` ready to decode. Throws Malformed.
LengthTable read_length_table(bitio::BitReader& in, kernels::ByteTable& ready);

}  // namespace huff::coder
