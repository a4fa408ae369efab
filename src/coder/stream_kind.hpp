#pragma once

#include <cstddef>
#include <cstdint>

#include "huff/limits.hpp"

namespace huff::coder {

/// The first byte of a stream.
enum class StreamKind : std::uint8_t { raw = 0, constant = 1, huffman = 2, short_huffman = 3, tuples = 16 };

constexpr const char* kWrongKind = "a stream is of no kind that is allowed there";

/// A tuple stream adds its order to its kind.
constexpr std::uint8_t tuple_kind(std::size_t order) {
  return static_cast<std::uint8_t>(static_cast<std::size_t>(StreamKind::tuples) + order);
}

/// How many bytes make a symbol in a stream that starts with this byte.
constexpr std::size_t order_of(std::uint8_t kind) {
  return kind >= tuple_kind(2) && kind <= tuple_kind(kMaxOrder) ? std::size_t{kind} - tuple_kind(0) : 1;
}

}  // namespace huff::coder
