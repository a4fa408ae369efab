#include "models/model.hpp"

#include <algorithm>

#include "coder/stream_kind.hpp"
#include "coder/stream_reader.hpp"
#include "models/planes.hpp"
#include "models/run_lengths.hpp"

namespace huff::models {
namespace {

/// The models `bytes` and `block` are one stream each, and differ only in its kind.
std::size_t checked_order(Model model, bitio::ByteReader in) {
  const std::size_t order = coder::order_of(in.byte());
  require((order > 1) == (model == Model::block), "a stream is of no kind that is allowed there");
  return order;
}

}  // namespace

void decode(const coder::Decoding& decoding, Model model, Bytes payload, MutableBytes block) {
  bitio::ByteReader in(payload);
  switch (model) {
    case Model::stored:
      std::ranges::copy(in.bytes(block.size()), block.begin());
      decoding.note_raw(block);
      break;
    case Model::bytes:
    case Model::block:
      checked_order(model, in);
      coder::read_stream(decoding, in, block);
      break;
    case Model::rle:
      read_run_lengths(decoding, in, block);
      break;
    case Model::planes:
      read_planes(decoding, in, block);
      break;
  }
  require(in.remaining() == 0, "bytes are left over");
}

std::string describe(Model model, Bytes payload) {
  bitio::ByteReader in(payload);
  switch (model) {
    case Model::stored:
      return "stored";
    case Model::bytes:
      return "bytes";
    case Model::block:
      return "block " + std::to_string(checked_order(model, in));
    case Model::rle:
      return describe_run_lengths(in);
    case Model::planes:
      return describe_planes(in);
  }
  return {};
}

}  // namespace huff::models
