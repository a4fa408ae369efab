#include "models/encoder.hpp"

#include "coder/stream_writer.hpp"

namespace huff::models {

Model Encoder::prepend(Bytes block, bitio::BackWriter& out) {
  const std::size_t size_before = out.size();
  if (coder::try_prepend_coded_stream(kernel_, block, out) && out.size() - size_before < block.size()) {
    return Model::bytes;
  }
  out.rewind(size_before);
  out.prepend(block);
  return Model::stored;
}

}  // namespace huff::models
