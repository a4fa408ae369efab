// Which lengths a code of any radix can have. Nothing here is rounded unless it says so.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace huff::workbench {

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

/// The canonical code of these lengths, which must exist. Throws as check_code_size does.
std::vector<std::string> code_of_lengths(std::span<const std::uint32_t> lengths, std::size_t radix);

}  // namespace huff::workbench
