#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "coder/stock_code.hpp"
#include "models/lz/sequences.hpp"

namespace huff::models::lz {

/// A few hundred tokens have so many values that a table would cost all that it saves. This code takes the count and
/// the length for independent, each falling off smoothly as it does in text.
inline const coder::StockCode& token_code() {
  // The length of each codeword in hexadecimal: a row for each count, and a column for each length.
  constexpr std::array<std::string_view, kTopLiterals + 1> kRows{
      "974455556667777788888999999999A5", "B966777788889999AAAAABBBBBBBBBB7", "B977778889999AAAAABBBBBBCCCCCCC8",
      "CA7778888999AAAAABBBBBCCCCCCCCC8", "CA778888999AAAAABBBBBCCCCCCCCCC8", "CA77888999AAAABBBBBBCCCCCCCCCCC8",
      "CA78888999AAABBBBBCCCCCCCCCCCCC9", "A85566667777888899999AAAAAAAAAA6"};
  static const coder::StockCode code = [&] {
    std::array<std::uint8_t, 256> lengths{};
    for (std::size_t token = 0; token < lengths.size(); ++token) {
      const char digit = kRows[token % kRows.size()][token / kRows.size()];
      lengths[token] = static_cast<std::uint8_t>(digit <= '9' ? digit - '0' : digit - 'A' + 10);
    }
    return coder::StockCode(lengths);
  }();
  return code;
}

}  // namespace huff::models::lz
