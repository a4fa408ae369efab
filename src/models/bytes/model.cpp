#include "models/bytes/model.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "coder/stream_kind.hpp"
#include "coder/stream_reader.hpp"
#include "coder/stream_writer.hpp"

namespace huff::models {

Bits BytesModel::price(const Inquiry& inquiry) {
  const Bits size = std::ssize(inquiry.sample.block());
  // One byte of another value, and each takes a bit.
  return std::max(size, stream_bits(inquiry.scratch.kernel, inquiry.counts, size, false));
}

Written BytesModel::write(const Task& task) {
  const coder::ByteStream stream(task.scratch.kernel, task.block);
  if (stream.least_size() < task.size_to_beat && stream.try_prepend_coded(task.out)) return kNumber;
  return std::nullopt;
}

void BytesModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  require(coder::order_of(bitio::ByteReader(in).byte()) == 1, coder::kWrongKind);
  coder::read_stream(decoding, in, block);
}

}  // namespace huff::models
