#include "models/shared/scratch.hpp"

#include <cstddef>

#include "coder/stream_writer.hpp"
#include "models/shared/tuple_estimate.hpp"

namespace huff::models {

void Scratch::prepend_stream(Bytes symbols, std::size_t order, bitio::BackWriter& out,
                             const coder::StreamStyle& style) {
  if (order == kOrderAsNeeded) order = order_needed(*this, symbols);
  order == 1 ? coder::ByteStream(kernel, symbols, style).prepend(out) : tuples.prepend(symbols, order, out);
}

}  // namespace huff::models
