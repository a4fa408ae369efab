#pragma once

#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"

namespace huff::models::predict {

/// Restores `block` from its payload. Throws Malformed.
void read_block(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block);

}  // namespace huff::models::predict
