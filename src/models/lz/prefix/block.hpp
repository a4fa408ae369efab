// A block whose whole prefix has been gathered just before it. Together they make a *window* of at most kOffsetLimit
// bytes, which must have kPrefixMargin after it.
#pragma once

#include <cstddef>

#include "models/lz/prefix/parser.hpp"
#include "models/model.hpp"

namespace huff::models::lz {

void write_with_prefix(MutableBytes window, std::size_t start, const Level& level, const Workspace& work,
                       bitio::BackWriter& out);

/// It takes all that is left of `in`. Throws Malformed.
void read_with_prefix(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes window, std::size_t start);

}  // namespace huff::models::lz
