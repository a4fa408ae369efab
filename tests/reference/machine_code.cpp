#include "reference/machine_code.hpp"

#include <cstdint>

namespace reference {
namespace {

constexpr Number two_to_the(int power) { return Number{1} << power; }

Number u32_at(const Bytes& bytes, Number at) {
  Number value = 0;
  for (Number i = 0; i < 4; ++i) value += Number{bytes[at + i]} << 8 * i;
  return value;
}

void set_u32_at(Bytes& bytes, Number at, Number value) {
  for (Number i = 0; i < 4; ++i) bytes[at + i] = static_cast<std::uint8_t>(value >> 8 * i);
}

void restore_x86(Bytes& bytes, bool is_64) {
  for (Number i = 0; i + 6 <= bytes.size();) {
    const Number byte = bytes[i];
    const bool has_address =
        (byte == 0x89 || byte == 0x8B || byte == 0x8D || byte == 0xFF) && (bytes[i + 1] & 0xC7) == 5;
    if (byte != 0xE8 && !(is_64 && has_address)) {
      ++i;
      continue;
    }
    const Number end = i + (byte == 0xE8 ? 5 : 6);
    const Number t = (u32_at(bytes, end - 4) + two_to_the(27)) % two_to_the(32);
    if (t < two_to_the(28)) set_u32_at(bytes, end - 4, (t - end) % two_to_the(28) - two_to_the(27));
    i = end;
  }
}

void restore_arm64(Bytes& bytes, Number head) {
  for (Number k = 0; head + 4 * k + 4 <= bytes.size(); ++k) {
    const Number word = u32_at(bytes, head + 4 * k);
    if (word / two_to_the(26) == 37) set_u32_at(bytes, head + 4 * k, 37 * two_to_the(26) + (word - k) % two_to_the(26));
  }
}

}  // namespace

Bytes with_relative_targets(Number filter, Bytes bytes) {
  check(filter <= 5);
  filter < 2 ? restore_x86(bytes, filter == 1) : restore_arm64(bytes, filter - 2);
  return bytes;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
Bytes read_machine_code(Fields& in, Number size, Children children) {
  const Number filter = in.number(1);
  return with_relative_targets(filter, children.read(in, size));
}

}  // namespace reference
