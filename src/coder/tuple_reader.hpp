#pragma once

#include <cstddef>

#include "coder/stream_reader.hpp"

namespace huff::coder {

/// Takes what follows the kind and the count of a tuple stream from `in`.
StreamReader& open_tuples(const Decoding& decoding, bitio::ByteReader& in, std::size_t size, std::size_t order);

}  // namespace huff::coder
