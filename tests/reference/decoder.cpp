#include "reference/decoder.hpp"

#include <optional>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "reference/models.hpp"

namespace reference {
namespace {

/// "Blocks".
Bytes read_block(Fields& in, Number position) {
  const Bytes checked = in.bytes(7);
  check(in.number(1) == XXH3_64bits(checked.data(), checked.size()) % 256);
  const Number checksum = in.number(6);

  Fields header(checked);
  const Number model = header.number(1);
  const Number size = header.number(3);
  const Number payload_size = header.number(3);
  check(size >= 1 && size <= 8388608 && payload_size <= size);

  Fields payload(in.bytes(payload_size));
  Bytes contents = read_payload(model, payload, size);
  check(payload.at_end() && contents.size() == size);
  check(checksum == XXH3_64bits_withSeed(contents.data(), contents.size(), position) % (Number{1} << 48));
  return contents;
}

/// "Frames".
void read_frame(Fields& in, Bytes& out) {
  check(in.bytes(5) == Bytes{0x89, 0x48, 0x55, 0x46, 0x01});
  const Number start = out.size();
  while (in.peek() != 0xFF) append(out, read_block(in, out.size() - start));
  in.number(1);
  check(in.number(8) == out.size() - start);
}

}  // namespace

std::optional<Bytes> decode(const Bytes& file) {
  try {
    Fields in(file);
    Bytes out;
    do {
      read_frame(in, out);
    } while (!in.at_end() && in.peek() != 0);
    while (!in.at_end()) check(in.number(1) == 0);
    return out;
  } catch (const Invalid&) {
    return std::nullopt;
  }
}

}  // namespace reference
