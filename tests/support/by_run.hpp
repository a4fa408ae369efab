// Payloads of sorted blocks, built field by field from docs/format.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/by_hand.hpp"

namespace huff::test::by_hand {

constexpr std::uint8_t run_token(int rank_class, int length_class) {
  return static_cast<std::uint8_t>(14 * rank_class + length_class);
}

/// As it stands, it is "banana" 200 times. Its sorted bytes are an a, 400 times n, 200 times b and 599 times a.
struct SortedBlock {
  static Data contents() {
    Data all;
    for (int i = 0; i < 200; ++i) all = all + data_of("banana");
    return all;
  }

  // The suffixes with "b" follow the 600 with "a", the shortest first.
  std::size_t chain_length = 900;
  std::vector<std::uint32_t> first_rows{799, 649};
  Data order = data_of("anb");
  Data rank_thresholds{};

  // Only the first two runs come before a long one.
  Data length_thresholds{1};
  std::size_t runs = 4;
  Data streams = raw_stream({run_token(1, 0), run_token(1, 13)}) + raw_stream({run_token(0, 12), run_token(0, 13)});

  // 400 is 393 + 7, 200 is 137 + 63, and 599 is 393 + 206.
  Data extra_bits = number(7U << 4 | 63U << 12 | 206U << 24, 4);

  [[nodiscard]] Data payload() const {
    Data fields = varint(chain_length);
    for (const std::uint32_t row : first_rows) fields = fields + number(row, 3);
    return fields + sized(order) + sized(rank_thresholds) + sized(length_thresholds) + varint(runs) + streams +
           sized(extra_bits);
  }
};

}  // namespace huff::test::by_hand
