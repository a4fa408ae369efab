// Codes of any radix and any length, with codewords as text. Nothing here is rounded unless it says so.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace huff::codes {

/// The digits of codewords. The largest radix is their number.
constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyz";

struct KraftSum {
  double rounded = 0;
  std::strong_ordering against_one = std::strong_ordering::less;

  /// Kraft: then a prefix code has these lengths. McMillan: otherwise no uniquely decodable code has.
  [[nodiscard]] bool code_exists() const { return std::is_lteq(against_one); }
  [[nodiscard]] bool is_complete() const { return std::is_eq(against_one); }
};

/// The sum of radix^-length.
KraftSum kraft_sum(std::span<const std::uint32_t> lengths, std::size_t radix);

constexpr std::uint64_t kMaxCodeDigits = 100'000'000;

/// Throws std::length_error if codewords of these lengths have more digits than that in all.
void check_code_size(std::span<const std::uint32_t> lengths);

/// Codewords that count upward in order of length, then of symbol. Such a code must exist.
std::vector<std::string> canonical_codewords(std::span<const std::uint32_t> lengths, std::size_t radix);

}  // namespace huff::codes
