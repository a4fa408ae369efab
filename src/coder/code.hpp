// From code lengths to what the kernels work with.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "bitio/code_shape.hpp"
#include "codes/byte_set.hpp"
#include "codes/canonical.hpp"
#include "kernels/kernel.hpp"

namespace huff::coder {

/// Gives each symbol its canonical codeword, and zero to a symbol of length 0.
void assign_codewords(Bytes lengths, std::span<bitio::Codeword> codewords);

/// The same for bytes, of which `used` have a length.
kernels::ByteCodewords byte_codewords(const std::array<std::uint8_t, 256>& lengths, const codes::ByteSet& used);

/// What symbols that occur so often cost in a code of these lengths. Symbols past the last length do not occur.
std::uint64_t coded_bits(std::span<const std::uint32_t> counts, Bytes lengths);

/// Throws Malformed unless Kraft's sum is exactly 1. The kernels rely on that: any bits decode to some symbol.
bitio::CodeShape shape_of(const codes::CanonicalCode& code);

/// Starts `table` on the code of these lengths, which the bytes in `used` have. Throws as `shape_of` does.
void make_ready(const codes::CanonicalCode& code, Bytes lengths, Bytes used, kernels::ByteTable& table);

}  // namespace huff::coder
