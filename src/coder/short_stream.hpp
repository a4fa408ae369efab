// A stream of too few codewords for the lanes of a vector has them in strands instead, which are plain bit strings.
//
// The format allows them only in lz, predict and later models. The tokens of a small lz block also have a stock code,
// since a table would cost all that it saves.
#pragma once

#include <cstddef>

#include "bitio/back_writer.hpp"
#include "coder/stock_code.hpp"
#include "coder/stream_reader.hpp"
#include "coder/stream_style.hpp"
#include "coder/workspace.hpp"

namespace huff::coder {

constexpr std::size_t kLongestShortStream = StreamReader::kMaxStep;

/// Puts at most kLongestShortStream symbols in front of `out`, in whichever kind of stream suits them, short included.
void prepend_few(const Workspace& work, Bytes symbols, const StreamStyle& style, bitio::BackWriter& out);

/// `open_stream`, where the stream may also be short.
StreamReader& open_any_stream(const Decoding& decoding, bitio::ByteReader& in, std::size_t max_size,
                              const StockCode* stock = nullptr);

}  // namespace huff::coder
