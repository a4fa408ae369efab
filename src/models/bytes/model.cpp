#include "models/bytes/model.hpp"

#include <optional>

#include "coder/stream_kind.hpp"
#include "coder/stream_reader.hpp"
#include "coder/stream_writer.hpp"

namespace huff::models {

Proposals<BytesModel> BytesModel::propose(const Request& request) {
  return {1, Proposal<BytesModel>{{}, {request.statistics.as_bytes}}, request.work.arena};
}

Written BytesModel::write(const Task& task) const {
  if (is_constant) {
    coder::prepend_constant_stream(task.block, task.out);
    return kNumber;
  }
  const coder::ByteStream stream(task.work, task.block);
  if (stream.least_size() < task.size_to_beat && stream.try_prepend_coded(task.out)) return kNumber;
  return std::nullopt;
}

void BytesModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  require(coder::order_of(bitio::ByteReader(in).byte()) == 1, coder::kWrongKind);
  coder::read_stream(decoding, in, block);
}

}  // namespace huff::models
