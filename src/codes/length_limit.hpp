#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "codes/byte_set.hpp"
#include "platform/arena.hpp"

namespace huff::codes {

/// The least limit on the length that leaves a codeword for each symbol.
int shortest_limit(std::size_t symbols, std::size_t radix);

/// Code lengths of an optimal prefix code with no codeword longer than `max_length`, at most 255.
/// A symbol that never occurs gets length 0, and a symbol that occurs alone gets length 1.
/// The sum of the counts times `max_length` must fit in 64 bits.
/// Throws std::invalid_argument if the symbols outnumber the codewords of that length.
std::vector<std::uint8_t> limited_code_lengths(std::span<const std::uint64_t> counts, int max_length,
                                               std::size_t radix = 2);
ArenaVector<std::uint8_t> limited_code_lengths(std::span<const std::uint32_t> counts, int max_length, Arena& arena);

/// The same for bytes, whose counts total less than 2^24, and are not zero for `used`. It is quicker, above all where
/// the limit does not bind.
std::array<std::uint8_t, 256> limited_byte_lengths(const std::array<std::uint32_t, 256>& counts, const ByteSet& used,
                                                   int max_length, Arena& arena);

}  // namespace huff::codes
