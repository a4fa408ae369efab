#include "reference/decoder.hpp"

#include <algorithm>
#include <optional>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "reference/far_copies.hpp"
#include "reference/models.hpp"

namespace reference {
namespace {

constexpr Number kChecksums = Number{1} << 48;

Number hash_of(const Bytes& bytes, Number start, Number seed) {
  return XXH3_64bits_withSeed(bytes.data() + start, bytes.size() - start, seed);
}

/// "Markers", at position 0.
void read_declaration(Fields& in, const Bytes* base, Frame& frame) {
  frame.reach_log = in.number(1);
  check(frame.reach_log >= 10 && frame.reach_log <= 31);
  if (in.at_end()) return;
  check(base != nullptr && in.wide_varint() == base->size());
  frame.base = *base;
  Number hash = 0;
  Fields steps(frame.base);
  for (Number left = frame.base.size(), step = 0; left > 0; left -= step) {
    step = std::min<Number>(left, 1048576);
    hash = hash_of(steps.bytes(step), 0, hash);
  }
  check(in.number(8) == hash);
}

/// "Blocks".
void read_block(Fields& in, bool is_first, const Bytes* base, Frame& frame) {
  const Bytes checked = in.bytes(7);
  check(in.number(1) == hash_of(checked, 0, 0) % 256);
  const Number checksum = in.number(6);

  Fields header(checked);
  const Number model = header.number(1);
  const Number size = header.number(3);
  const Bytes stored = in.bytes(header.number(3));
  Fields payload(stored);
  const Number position = frame.contents.size();
  if (model == 11) {
    check(size == 0 && checksum == hash_of(stored, 0, 0) % kChecksums && payload.wide_varint() == position);
    check(is_first || position > 0);
    if (position == 0) read_declaration(payload, base, frame);
    return check(payload.at_end());
  }

  check(size >= 1 && size <= 8388608 && stored.size() <= size);
  if (model >= 10 && model <= 13) check(payload.number(4) == hash_of(stored, 4, checksum + size) % (Number{1} << 32));
  if (model == 10 || model == 13) {
    read_far_copies(payload, size, model == 13, frame);
  } else if (model == 12) {
    const Number inner = payload.number(1);
    append(frame.contents, read_payload(inner, payload, size, {0, true}));
  } else {
    append(frame.contents, read_payload(model, payload, size));
  }
  check(payload.at_end() && frame.contents.size() == position + size);
  check(checksum == hash_of(frame.contents, position, position) % kChecksums);
}

/// "Frames".
Bytes read_frame(Fields& in, const Bytes* base) {
  check(in.bytes(5) == Bytes{0x89, 0x48, 0x55, 0x46, 0x01});
  Frame frame;
  for (bool is_first = true; in.peek() != 0xFF; is_first = false) read_block(in, is_first, base, frame);
  in.number(1);
  check(in.number(8) == frame.contents.size());
  return frame.contents;
}

}  // namespace

std::optional<Bytes> decode(const Bytes& file, const Bytes* base) {
  try {
    Fields in(file);
    Bytes out;
    do {
      append(out, read_frame(in, base));
    } while (!in.at_end() && in.peek() != 0);
    while (!in.at_end()) check(in.number(1) == 0);
    return out;
  } catch (const Invalid&) {
    return std::nullopt;
  }
}

}  // namespace reference
