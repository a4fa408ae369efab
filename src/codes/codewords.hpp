// Codewords as text, of any radix and any length.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace huff::codes {

/// The digits of codewords. The largest radix is their number.
constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyz";

/// Codewords that count upward in order of length, then of symbol. Such a code must exist.
std::vector<std::string> canonical_codewords(std::span<const std::uint32_t> lengths, std::size_t radix);

}  // namespace huff::codes
