// The ways in which a model can put a stream in front of its output.
#pragma once

#include <cstddef>

#include "bitio/back_writer.hpp"
#include "coder/stream_style.hpp"
#include "coder/workspace.hpp"

namespace huff::models {

/// In place of an order: let the stream have tuples if one symbol fills most of it, and a bit for each is too much.
constexpr std::size_t kOrderAsNeeded = 0;

/// With tuples of `order` bytes, from 1 to kMaxOrder, or kOrderAsNeeded.
void prepend_in_order(const Workspace& work, Bytes symbols, std::size_t order, bitio::BackWriter& out,
                      const coder::StreamStyle& style = {});

/// For a model that has many streams, and may have short ones. A sample decides between raw, bytes and tuples.
void prepend_one_of_many(const Workspace& work, Bytes symbols, const coder::StreamStyle& style, bitio::BackWriter& out);

}  // namespace huff::models
