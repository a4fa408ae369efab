#pragma once

#include "bitio/back_writer.hpp"
#include "coder/stream_style.hpp"
#include "models/shared/scratch.hpp"

namespace huff::models {

/// Puts a stream in front of `out`, for a model that has many: a glance decides between raw, bytes and tuples.
void prepend_one_of_many(Bytes symbols, const coder::StreamStyle& style, Scratch& scratch, bitio::BackWriter& out);

}  // namespace huff::models
