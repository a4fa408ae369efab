#include "models/model.hpp"

#include <algorithm>

#include "coder/stream_reader.hpp"

namespace huff::models {

void decode(const kernels::Kernel& kernel, Model model, Bytes payload, MutableBytes block) {
  bitio::ByteReader in(payload);
  switch (model) {
    case Model::stored:
      std::ranges::copy(in.bytes(block.size()), block.begin());
      break;
    case Model::bytes:
      coder::read_stream(kernel, in, block);
      break;
  }
  require(in.remaining() == 0, "bytes are left over");
}

std::string describe(Model model, Bytes /*payload*/) { return model == Model::stored ? "stored" : "bytes"; }

}  // namespace huff::models
