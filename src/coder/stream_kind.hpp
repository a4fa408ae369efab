#pragma once

#include <cstdint>

namespace huff::coder {

/// The first byte of a stream.
enum class StreamKind : std::uint8_t { raw = 0, constant = 1, huffman = 2 };

}  // namespace huff::coder
