#include "reference/parity.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace reference {
namespace {

Number product(Number a, Number b) {
  Number result = 0;
  for (; b > 0; b /= 2, a = a >= 128 ? 2 * a ^ 0x11D : 2 * a) result ^= b % 2 * a;
  return result;
}

Number reciprocal(Number a) {
  Number b = 1;
  while (product(a, b) != 1) ++b;
  return b;
}

void append_number(Bytes& to, Number value, int size) {
  for (int i = 0; i < size; ++i) to.push_back(static_cast<std::uint8_t>(value >> 8 * i));
}

Number xxh3(const Bytes& bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

Bytes parity_shard(const std::vector<Bytes>& shards, Number codes, Number code, Number row) {
  Bytes sum(shards[0].size());
  for (Number column = 0; code + column * codes < shards.size(); ++column) {
    const Number factor = reciprocal((255 - row) ^ column);
    for (Number i = 0; i < sum.size(); ++i)
      sum[i] ^= static_cast<std::uint8_t>(product(factor, shards[code + column * codes][i]));
  }
  return sum;
}

Bytes parity_block(const Bytes& payload) {
  Bytes block{19, 0, 0, 0};
  append_number(block, payload.size(), 3);
  append_number(block, xxh3(block), 1);
  append_number(block, xxh3(payload), 6);
  append(block, payload);
  return block;
}

}  // namespace

Bytes trailer_of(const Bytes& data, const Bytes& head) {
  Fields fields(head);
  fields.bytes(6);
  const Number log = fields.number(1);
  const Number codes = fields.number(1);
  const Number rows = fields.number(1);
  check(fields.number(4) == data.size());
  const Number total = fields.number(8);

  std::vector<Bytes> shards;
  Bytes table;
  for (Number start = 0; start < data.size(); start += Number{1} << log) {
    Bytes& shard = shards.emplace_back(data.data() + start,
                                       data.data() + std::min<Number>(start + (Number{1} << log), data.size()));
    shard.resize(Number{1} << log);
    append_number(table, xxh3(shard), 4);
  }
  const Number hash = xxh3(table);
  const Number slices = std::max<Number>(codes * rows / 4, 1);
  const Number slice_size = (shards.size() + slices - 1) / slices * 4;
  table.resize(slices * slice_size);

  Bytes trailer;
  Bytes payload;
  for (Number number = 0; number < codes * rows; ++number) {
    Bytes packet{0xD1, 0x9E, 0x5A, 0xC7};
    append_number(packet, number, 2);
    for (const Number byte : {log, codes, rows}) append_number(packet, byte, 1);
    append_number(packet, data.size(), 4);
    append_number(packet, total, 8);
    append_number(packet, hash, 8);
    append_number(packet, xxh3(packet), 4);
    append(packet, {table.data() + number % slices * slice_size, table.data() + (number % slices + 1) * slice_size});
    append(packet, parity_shard(shards, codes, (shards.size() + number) % codes, number / codes));
    append_number(packet, xxh3(packet), 4);
    append(payload, packet);
    if ((number + 1) % (16 * codes) == 0 || number + 1 == codes * rows)
      append(trailer, parity_block(std::exchange(payload, {})));
  }
  if (total == ~Number{0}) return trailer;
  trailer.push_back(0xFF);
  append_number(trailer, total, 8);
  return trailer;
}

}  // namespace reference
