// Files built field by field from docs/format.md, to break one rule at a time.
#pragma once

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "support/data.hpp"

namespace huff::test::by_hand {

inline Data number(std::uint64_t value, int bytes) {
  Data field;
  for (int i = 0; i < bytes; ++i) field.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
  return field;
}

inline Data varint(std::uint64_t value) {
  Data field;
  for (; value >= 128; value /= 128) field.push_back(static_cast<std::uint8_t>(value % 128 + 128));
  return field + number(value, 1);
}

/// Packs a text of 0s and 1s; spaces are for the reader.
inline Data bits(std::string_view digits) {
  Data packed;
  int count = 0;
  for (const char digit : digits) {
    if (digit == ' ') continue;
    if (count % 8 == 0) packed.push_back(0);
    if (digit == '1') packed.back() |= static_cast<std::uint8_t>(0x80 >> count % 8);
    ++count;
  }
  return packed;
}

inline Data sized(const Data& bytes) { return varint(bytes.size()) + bytes; }
inline Data raw_stream(const Data& symbols) { return Data{0} + sized(symbols); }
inline Data constant_stream(std::size_t size, std::uint8_t symbol) { return Data{1} + varint(size) + Data{symbol}; }

inline Data block_header(std::uint8_t model, std::size_t size, std::size_t payload_size, std::uint64_t checksum) {
  const Data fields = Data{model} + number(size, 3) + number(payload_size, 3);
  return fields + number(XXH3_64bits(fields.data(), fields.size()), 1) + number(checksum, 6);
}

inline Data block(std::uint8_t model, const Data& contents, const Data& payload, std::uint64_t position = 0) {
  const std::uint64_t checksum = XXH3_64bits_withSeed(contents.data(), contents.size(), position);
  return block_header(model, contents.size(), payload.size(), checksum) + payload;
}

/// A block whose payload starts with a check of these fields.
inline Data checked_block(std::uint8_t model, const Data& contents, const Data& fields, std::uint64_t position = 0) {
  const std::uint64_t checksum = XXH3_64bits_withSeed(contents.data(), contents.size(), position) % (1ULL << 48);
  const std::uint64_t check = XXH3_64bits_withSeed(fields.data(), fields.size(), checksum + contents.size());
  return block(model, contents, number(check, 4) + fields, position);
}

inline Data frame(const Data& blocks, std::uint64_t total) {
  return Data{0x89, 'H', 'U', 'F', 1} + blocks + Data{0xFF} + number(total, 8);
}

}  // namespace huff::test::by_hand
