// From code lengths to what the kernels work with.
#pragma once

#include <cstdint>
#include <span>

#include "bitio/code_shape.hpp"
#include "codes/canonical.hpp"

namespace huff::coder {

/// Gives each symbol its canonical codeword, and zero to a symbol of length 0.
void assign_codewords(Bytes lengths, std::span<bitio::Codeword> codewords);

/// What symbols that occur so often cost in a code of these lengths. Symbols past the last length do not occur.
std::uint64_t coded_bits(std::span<const std::uint32_t> counts, Bytes lengths);

/// Throws Malformed unless Kraft's sum is exactly 1. The kernels rely on that: any bits decode to some symbol.
bitio::CodeShape shape_of(const codes::CanonicalCode& code);

}  // namespace huff::coder
