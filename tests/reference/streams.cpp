#include "reference/streams.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "reference/codes.hpp"

namespace reference {
namespace {

/// "Lanes".
class Lanes {
 public:
  explicit Lanes(Fields& in) {
    const Number exponent = in.number(1);
    check(exponent <= 8);
    const Number word_count = in.varint();
    queues_.resize(Number{1} << exponent);
    for (Queue& queue : queues_) {
      const Number state = in.number(4);
      check(state >= 65536);
      while (state >> (queue.size + 1) != 0) ++queue.size;
      queue.bits = state - (Number{1} << queue.size);
    }
    words_ = Fields(in.bytes(2 * word_count));
  }

  Number decode(Number index, const Code& code) {
    Queue& queue = queues_[index % queues_.size()];
    const Number symbol = code.take([&] { return queue.pop(); });
    if (queue.size < 16) queue = {queue.bits * 65536 + words_.number(2), queue.size + 16};
    return symbol;
  }

  void check_end() const {
    check(words_.at_end());
    for (const Queue& queue : queues_) check(queue.size == 16 && queue.bits == 0);
  }

 private:
  struct Queue {
    Number bits = 0;
    Number size = 0;

    Number pop() {
      const Number bit = bits >> --size;
      bits -= bit << size;
      return bit;
    }
  };

  std::vector<Queue> queues_;
  Fields words_{{}};
};

Bytes read_huffman(Fields& in, Number count) {
  BitString tables(in);
  Lanes lanes(in);
  Bytes symbols;
  while (symbols.size() < count) {
    const Number units = tables.gamma() - 1;
    const Number end = units == 0 ? count : symbols.size() + 1024 * units;
    check(units == 0 || end < count);
    const Number mode = tables.bits(2);
    if (mode == 3) {
      symbols.resize(end, static_cast<std::uint8_t>(tables.bits(8)));
      continue;
    }
    const Code code(read_lengths(tables, mode));
    while (symbols.size() < end) symbols.push_back(static_cast<std::uint8_t>(lanes.decode(symbols.size(), code)));
  }
  tables.check_end();
  lanes.check_end();
  return symbols;
}

Bytes read_byte_stream(Fields& in, Number max_count) {
  const Number kind = in.number(1);
  const Number count = in.varint();
  check(count <= max_count);
  if (kind == 0) return in.bytes(count);
  check(count > 0);
  if (kind == 1) return Bytes(count, static_cast<std::uint8_t>(in.number(1)));  // NOLINT(*-braced-init-list)
  check(kind == 2);
  return read_huffman(in, count);
}

/// "Tuples".
Bytes read_tuples(Fields& in, Number max_count) {
  const Number k = in.number(1) - 16;
  const Number count = in.varint();
  check(k >= 2 && k <= 8 && count <= max_count);
  const Number escape_length = in.number(1);
  const Bytes heads = read_byte_stream(in, std::min<Number>(count / k, 32767));
  Fields steps(read_byte_stream(in, heads.size()));
  Fields suffixes(read_byte_stream(in, heads.size() * k));
  Fields literals(read_byte_stream(in, count));
  Lanes lanes(in);

  std::vector<Bytes> entries;
  Bytes lengths;
  for (const Number head : heads) {
    const Number shared = head / 16;
    check(shared < (entries.empty() ? 1 : k));
    Bytes entry = entries.empty() ? Bytes{} : entries.back();
    const Number next = steps.number(1) + (entries.empty() ? 0 : Number{entry[shared]} + 1);
    check(next <= 255);
    entry.resize(shared);
    entry.push_back(static_cast<std::uint8_t>(next));
    append(entry, suffixes.bytes(k - shared - 1));
    entries.push_back(entry);
    lengths.push_back(static_cast<std::uint8_t>(head % 16 + 1));
  }
  lengths.push_back(static_cast<std::uint8_t>(escape_length));
  const Code code(lengths);

  Bytes symbols;
  for (Number i = 0; i < count / k; ++i) {
    const Number symbol = lanes.decode(i, code);
    append(symbols, symbol < entries.size() ? entries[symbol] : literals.bytes(k));
  }
  append(symbols, literals.bytes(count % k));
  check(suffixes.at_end() && literals.at_end());
  lanes.check_end();
  return symbols;
}

}  // namespace

Bytes read_stream(Fields& in, Number max_count) {
  return in.peek() <= 2 ? read_byte_stream(in, max_count) : read_tuples(in, max_count);
}

Bytes token_lengths() {
  const std::string rows =
      "974455556667777788888999999999A5"
      "B966777788889999AAAAABBBBBBBBBB7"
      "B977778889999AAAAABBBBBBCCCCCCC8"
      "CA7778888999AAAAABBBBBCCCCCCCCC8"
      "CA778888999AAAAABBBBBCCCCCCCCCC8"
      "CA77888999AAAABBBBBBCCCCCCCCCCC8"
      "CA78888999AAABBBBBCCCCCCCCCCCCC9"
      "A85566667777888899999AAAAAAAAAA6";
  Bytes lengths;
  for (Number t = 0; t < 256; ++t)
    lengths.push_back(static_cast<std::uint8_t>(std::stoi(rows.substr(t % 8 * 32 + t / 8, 1), nullptr, 16)));
  return lengths;
}

Bytes read_any_stream(Fields& in, Number max_count, bool are_tokens) {
  if (in.peek() != 3) return read_stream(in, max_count);
  in.number(1);
  const Number count = in.varint();
  check(count > 0 && count <= 8192 && count <= max_count);
  BitString table(in);
  const Number mode = are_tokens && table.is_empty() ? 0 : table.bits(2);
  check(mode != 3);
  const Code code(table.is_empty() ? token_lengths() : read_lengths(table, mode));
  table.check_end();
  Bytes symbols(count);
  for (Number first = 0; first < 4; ++first) {
    BitString strand(in);
    for (Number i = first; i < count; i += 4)
      symbols[i] = static_cast<std::uint8_t>(code.take([&] { return strand.bits(1); }));
    strand.check_end();
  }
  return symbols;
}

}  // namespace reference
