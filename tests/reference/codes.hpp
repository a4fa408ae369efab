#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "reference/fields.hpp"

namespace reference {

/// "Canonical codes": for each length, its first codeword and its symbols in order.
struct Code {
  explicit Code(const Bytes& lengths) {
    for (Number symbol = 0; symbol < lengths.size(); ++symbol) {
      check(lengths[symbol] <= 16);
      if (lengths[symbol] > 0) symbols[lengths[symbol]].push_back(symbol);
    }
    for (Number length = 2; length <= 16; ++length)
      first[length] = 2 * (first[length - 1] + symbols[length - 1].size());
    check(first[16] + symbols[16].size() == 65536);
  }

  template <class NextBit>
  [[nodiscard]] Number take(NextBit next_bit) const {
    Number length = 0;
    Number codeword = 0;
    do {
      codeword = 2 * codeword + next_bit();
      ++length;
    } while (codeword - first[length] >= symbols[length].size());
    return symbols[length][codeword - first[length]];
  }

  std::array<std::vector<Number>, 17> symbols;
  std::array<Number, 17> first{};
};

/// "Tables", after the mode.
inline Bytes read_lengths(BitString& tables, Number mode) {
  Bytes lengths;
  Number length = 8;
  while (lengths.size() < 256) {
    lengths.resize(lengths.size() + tables.gamma() - 1);
    if (lengths.size() >= 256) break;
    for (Number present = tables.gamma(); present > 0; --present) {
      const Number step = tables.rice(mode);
      length = step % 2 == 0 ? length + step / 2 : length - (step + 1) / 2;
      check(length >= 1 && length <= 12);
      lengths.push_back(static_cast<std::uint8_t>(length));
    }
  }
  check(lengths.size() == 256);
  return lengths;
}

}  // namespace reference
