#include "bitio/buffer.hpp"
#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "container/pipeline.hpp"

namespace huff::container {
namespace {

class Decompressor final : public Worker {
 public:
  Decompressor(const Engine& engine, std::uint64_t max_size, Input& input, FrameReader& frames, std::uint64_t& total)
      : decoding_{*engine.kernel, engine.audit}, max_size_(max_size), input_(input), frames_(frames), total_(total) {}

  Fetched fetch() override {
    const std::optional<Block> next = frames_.next_block();
    if (!next) return Fetched::nothing;
    block_ = *next;
    total_ += block_.header.size;
    if (total_ > max_size_) {
      throw Error(Error::Kind::too_large,
                  block_.name() + " takes the contents past the limit of " + std::to_string(max_size_) + " bytes");
    }
    claim_ = frames_.claim_payload(payload_buffer_);
    return input_.known_ahead() > kEndMarkerSize ? Fetched::piece_and_more_follow : Fetched::piece;
  }

  Bytes process() override {
    input_.complete(claim_);
    const Bytes contents = decode();
    if (block_checksum(decoding_.kernel, contents, block_.position) != block_.header.checksum) {
      throw block_.damaged("checksum mismatch");
    }
    return contents;
  }

 private:
  Bytes decode() {
    const BlockHeader& header = block_.header;
    if (header.model == models::Model::stored && header.payload_size == header.size) {
      decoding_.note_raw(claim_.bytes);
      return claim_.bytes;
    }
    const MutableBytes contents = contents_buffer_.room(header.size);
    try {
      models::decode(decoding_, header.model, claim_.bytes, contents);
    } catch (const Malformed& error) {
      throw block_.damaged(error.what());
    }
    return contents;
  }

  coder::Decoding decoding_;
  std::uint64_t max_size_;
  Input& input_;
  FrameReader& frames_;
  std::uint64_t& total_;
  bitio::Buffer<std::uint8_t> payload_buffer_;
  bitio::Buffer<std::uint8_t> contents_buffer_;
  Block block_;
  Claim claim_;
};

}  // namespace

Totals decompress(const Engine& engine, Source& source, Sink& sink, std::uint64_t max_size) {
  Input input(source);
  FrameReader frames(input);
  std::uint64_t total = 0;
  run_pipeline([&] { return std::make_unique<Decompressor>(engine, max_size, input, frames, total); }, engine.threads,
               source, sink);
  return {total, input.offset(), frames.frames()};
}

}  // namespace huff::container
