#include "reference/sorting.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "reference/streams.hpp"

namespace reference {
namespace {

constexpr std::array<Number, 18> kLeastRank{1, 2, 3, 4, 5, 6, 7, 9, 11, 13, 17, 21, 25, 33, 49, 65, 97, 129};
constexpr std::array<Number, 18> kRankBits{0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 4, 4, 5, 5, 7};
constexpr std::array<Number, 18> kRankWeight{0, 2, 3, 4, 4, 5, 6, 7, 7, 8, 10, 11, 12, 13, 14, 15, 16, 17};
constexpr std::array<Number, 13> kLeastLength{1, 2, 3, 4, 5, 7, 9, 13, 17, 25, 41, 73, 137};
constexpr std::array<Number, 13> kLengthBits{0, 0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 6, 8};

struct Averages {
  Number of_ranks = 0;
  Number of_lengths = 0;

  void add(Number token) {
    of_ranks += 32 * kRankWeight.at(token / 14) - of_ranks / 8;
    of_lengths += 32 * (token % 14) - of_lengths / 8;
  }
};

Number thresholds_reached(const Bytes& thresholds, Number of_all, Number of_the_byte) {
  return static_cast<Number>(
      std::ranges::count_if(thresholds, [&](Number one) { return one <= (of_all + 2 * of_the_byte) / 256; }));
}

Number run_length(Number its_class, ExtraBits& extra) {
  if (its_class < 13) return kLeastLength.at(its_class) + extra.take(kLengthBits.at(its_class));
  const Number k = 8 + extra.take(4);
  return 137 + (Number{1} << k) + extra.take(k);
}

/// "Runs".
Bytes read_sorted_bytes(Fields& in, Number size) {
  Bytes list = in.bytes(in.varint());
  const Bytes rank_thresholds = in.bytes(in.varint());
  const Bytes length_thresholds = in.bytes(in.varint());
  const Number runs = in.varint();
  check(list.size() <= 256 && rank_thresholds.size() <= 11 && length_thresholds.size() <= 11 && runs <= size);
  std::vector<Fields> streams;
  Number tokens_left = runs;
  while (streams.size() < (rank_thresholds.size() + 1) * (length_thresholds.size() + 1)) {
    const Bytes tokens = read_any_stream(in, tokens_left);
    tokens_left -= tokens.size();
    streams.emplace_back(tokens);
  }
  ExtraBits extra(in);

  list.resize(257);
  Averages all;
  std::vector<Averages> of_bytes(256);
  Bytes sorted;
  for (Number i = 0; i < runs; ++i) {
    const std::uint8_t b = list[0];
    const Number p = thresholds_reached(rank_thresholds, all.of_ranks, of_bytes[b].of_ranks);
    const Number q = thresholds_reached(length_thresholds, all.of_lengths, of_bytes[b].of_lengths);
    const Number token = streams[p * (length_thresholds.size() + 1) + q].number(1);
    check(token < 252);
    const Number rank = kLeastRank.at(token / 14) + extra.take(kRankBits.at(token / 14));
    const Number length = run_length(token % 14, extra);
    check(length <= size - sorted.size());
    sorted.resize(sorted.size() + length, b);
    std::rotate(list.begin(), list.begin() + 1, list.begin() + 1 + static_cast<std::ptrdiff_t>(rank));
    all.add(token);
    of_bytes[b].add(token);
  }
  extra.check_end();
  check(sorted.size() == size);
  return sorted;
}

}  // namespace

Bytes read_sorted(Fields& in, Number size) {
  const Number length = in.varint();
  check(length <= size && 64 * length >= size);
  std::vector<Number> first_rows((size - 1) / length + 1);
  for (Number& row : first_rows) row = in.number(3);
  check(std::ranges::max(first_rows) < size);
  const Bytes sorted = read_sorted_bytes(in, size);

  const Number w = first_rows[0];
  using Row = std::pair<std::uint8_t, Number>;
  std::vector<Row> rows;
  for (Number i = 0; i < size; ++i) rows.emplace_back(sorted[i], i == 0 ? w : i <= w ? i - 1 : i);
  std::ranges::stable_sort(rows, {}, &Row::first);

  Bytes contents;
  for (Number chain = 0; chain < first_rows.size(); ++chain) {
    Number row = first_rows[chain];
    for (Number i = 0; i < length && contents.size() < size; ++i, row = rows[row].second)
      contents.push_back(rows[row].first);
    check(row == first_rows[(chain + 1) % first_rows.size()]);
  }
  return contents;
}

}  // namespace reference
