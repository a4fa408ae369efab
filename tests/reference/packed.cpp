#include "reference/packed.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <initializer_list>
#include <utility>
#include <vector>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "reference/codes.hpp"
#include "reference/streams.hpp"

namespace reference {
namespace {

Bytes lengths_in_runs(std::initializer_list<std::pair<Number, std::uint8_t>> runs) {
  Bytes lengths;
  for (const auto& [count, length] : runs) lengths.resize(lengths.size() + count, length);
  return lengths;
}

void read_new_codes(BitString& in, Chain& chain) {
  if (in.bits(1) == 0) return;
  for (Number alphabet = 0; alphabet < 5; ++alphabet) {
    if (in.bits(1) == 0) continue;
    const Number mode = in.bits(2);
    check(mode < 3);
    const Bytes& lengths = chain.lengths[alphabet] = read_lengths(in, mode);
    for (Number symbol = 0; symbol < 256; ++symbol) check((lengths[symbol] > 0) == (alphabet != 3 || symbol < 104));
    const Code is_complete(lengths);
  }
}

Number digits_of(Number number) {
  Number digits = 0;
  while (number >> digits != 0) ++digits;
  return digits;
}

Number take_symbol(BitString& in, const Code& code) {
  return code.take([&] { return in.bits(1); });
}

Bytes read_packed_literals(BitString& in, Number size, const Code& code) {
  Bytes literals(in.bits(digits_of(size)));
  check(literals.size() <= size);
  const Number strands = literals.size() < 256 ? 1 : 4;
  std::vector<Number> sizes;
  while (sizes.size() + 1 < strands) sizes.push_back(in.bits(digits_of(literals.size()) + 2));
  for (Number strand = 0; strand < strands; ++strand) {
    const Number start = in.place();
    for (Number i = strand; i < literals.size(); i += strands)
      literals[i] = static_cast<std::uint8_t>(take_symbol(in, code));
    check(strand == sizes.size() || in.place() == start + sizes[strand]);
  }
  return literals;
}

std::int64_t offset_of(Number symbol, BitString& in, const std::deque<std::int64_t>& offsets) {
  const auto value = static_cast<std::int64_t>(symbol);
  if (symbol < 4) return offsets[symbol];
  if (symbol < 12) return offsets[0] + value - (symbol < 8 ? 8 : 7);
  if (symbol < 20) return value - 11;
  const Number bits = symbol / 4 - 4;
  return static_cast<std::int64_t>(1 + ((4 + symbol % 4) << bits) + in.bits(bits));
}

void append_match(Number offset, Number length, Chain& chain) {
  Bytes& contents = chain.contents;
  if (offset <= contents.size()) {
    for (Number i = 0; i < length; ++i) contents.push_back(contents[contents.size() - offset]);
    return;
  }
  const Number before_end = offset - contents.size();
  check(before_end <= chain.fixed.size() && before_end <= 8388608 && length <= before_end);
  for (Number i = 0; i < length; ++i) contents.push_back(chain.fixed[chain.fixed.size() - before_end + i]);
}

}  // namespace

Chain::Chain() {
  const Bytes more = lengths_in_runs({{8, 5}, {16, 6}, {32, 7}, {32, 8}, {25, 10}, {142, 11}, {1, 5}});
  lengths = {token_lengths(), more, more, lengths_in_runs({{1, 3}, {11, 6}, {88, 7}, {4, 8}}),
             lengths_in_runs({{32, 9}, {96, 7}, {64, 9}, {64, 10}})};
}

Chain::Chain(const Bytes& dictionary) : Chain() {
  fixed = dictionary;
  const Bytes magic{0x89, 0x48, 0x55, 0x44, 0x49, 0x43, 0x54, 0x0A};
  Number right = 0;
  for (Number i = 0; i < std::min<Number>(8, dictionary.size()); ++i) right += dictionary[i] == magic[i] ? 1U : 0U;
  if (right < 7) return;
  Fields in(dictionary);
  check(in.bytes(8) == magic);
  const Number checksum = in.number(8);
  check(checksum == XXH3_64bits(dictionary.data() + 16, dictionary.size() - 16) && in.number(1) == 1);
  BitString codes(in);
  read_new_codes(codes, *this);
  codes.check_end();
}

void read_packed(const Bytes& payload, Number size, Chain& chain) {
  check(size <= 1048576);
  BitString in(payload);
  read_new_codes(in, chain);
  const std::vector<Code> codes(chain.lengths.begin(), chain.lengths.end());
  const Bytes all_literals = read_packed_literals(in, size, codes[4]);
  Fields literals(all_literals);
  const auto more = [&](const Code& code) {
    const Number symbol = take_symbol(in, code);
    return symbol == 255 ? symbol + in.bits(20) : symbol;
  };
  std::deque<std::int64_t> offsets(4, 1);
  for (Number left = size - all_literals.size(); left > 0;) {
    const Number token = take_symbol(in, codes[0]);
    const Number count = token % 8 + (token % 8 == 7 ? more(codes[1]) : 0);
    const Number length = 2 + token / 8 + (token / 8 == 31 ? more(codes[2]) : 0);
    const Number symbol = take_symbol(in, codes[3]);
    offsets.push_front(offset_of(symbol, in, offsets));
    check(offsets[0] >= 1 && length <= left);
    append(chain.contents, literals.bytes(count));
    append_match(static_cast<Number>(offsets[0]), length, chain);
    left -= length;
  }
  append(chain.contents, literals.rest());
  in.check_end();
}

}  // namespace reference
