#include "reference/utf16.hpp"

#include <cstdint>

namespace reference {

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
Bytes read_utf16(Fields& in, Number size, Children children) {
  const Number order = in.number(1);
  check(order <= 1);
  Fields text(children.read_any_size(in));
  Bytes contents;
  for (Number i = 0; i < size / 2; ++i) {
    const Number b = text.number(1);
    check(b < 0x80 || (b >= 0xC0 && b <= 0xEF));
    Number unit = b;
    if (b >= 0xC0) unit = 64 * (b % (b >= 0xE0 ? 16 : 32)) + text.number(1) % 64;
    if (b >= 0xE0) unit = 64 * unit + text.number(1) % 64;
    contents.push_back(static_cast<std::uint8_t>(order == 0 ? unit : unit >> 8));
    contents.push_back(static_cast<std::uint8_t>(order == 0 ? unit >> 8 : unit));
  }
  check(text.at_end());
  append(contents, in.bytes(size % 2));
  return contents;
}

}  // namespace reference
