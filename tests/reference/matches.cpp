#include "reference/matches.hpp"

#include <cstdint>
#include <deque>

#include "reference/streams.hpp"

namespace reference {

Bytes read_matches(Fields& in, Number size, const Bytes& prefix) {
  const Number flags = in.number(1);
  check(flags < 4);
  const bool splits = (flags & 1) != 0;
  const Bytes tokens = read_any_stream(in, size / 2, true);
  Fields classes(read_any_stream(in, tokens.size()));
  Fields adjoining_classes(splits ? read_any_stream(in, tokens.size()) : Bytes{});
  Fields low_bytes(read_any_stream(in, tokens.size()));
  Fields middle_bytes(read_any_stream(in, tokens.size()));
  Fields more_literals(read_any_stream(in, tokens.size()));
  Fields more_length(read_any_stream(in, tokens.size()));
  Fields long_numbers(in.bytes(in.varint()));
  Fields literals(read_any_stream(in, size));

  Bytes contents = prefix;
  const Number end = prefix.size() + size;
  std::deque<Number> offsets(8, 1);
  bool had_match = false;
  const auto more = [&](Fields& stream) {
    const Number byte = stream.number(1);
    return byte == 255 ? byte + long_numbers.varint() : byte;
  };
  const auto append_literals = [&](Number count) {
    check(count <= end - contents.size());
    for (Number i = 0; i < count; ++i) {
      const Number earlier = (flags & 2) != 0 && had_match ? contents[contents.size() - offsets[0]] : 0;
      contents.push_back(static_cast<std::uint8_t>(literals.number(1) + earlier));
    }
  };
  const auto offset_of = [&](Number c) {
    if (c < 8) return offsets[c];
    const Number low = low_bytes.number(1);
    return c < 128 ? (c - 8) * 256 + low : (c - 128) * 65536 + middle_bytes.number(1) * 256 + low;
  };
  for (const Number token : tokens) {
    const Number count = token % 8 + (token % 8 == 7 ? more(more_literals) : 0);
    const Number length = 2 + token / 8 + (token / 8 == 31 ? more(more_length) : 0);
    const Number offset = offset_of((splits && count == 0 ? adjoining_classes : classes).number(1));
    append_literals(count);
    check(offset >= 1 && offset <= contents.size() && length <= end - contents.size());
    for (Number i = 0; i < length; ++i) contents.push_back(contents[contents.size() - offset]);
    offsets.push_front(offset);
    offsets.pop_back();
    had_match = true;
  }
  append_literals(end - contents.size());
  for (const Fields* stream : {&classes, &adjoining_classes, &low_bytes, &middle_bytes, &more_literals, &more_length,
                               &long_numbers, &literals}) {
    check(stream->at_end());
  }
  return {contents.data() + prefix.size(), contents.data() + end};
}

}  // namespace reference
