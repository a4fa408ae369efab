#include "bitio/buffer.hpp"
#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "container/pipeline.hpp"

namespace huff::container {
namespace {

class Decompressor final : public Worker {
 public:
  Decompressor(const kernels::Kernel& kernel, Input& input, FrameReader& frames, std::uint64_t& total)
      : kernel_(kernel), input_(input), frames_(frames), total_(total) {}

  Fetched fetch() override {
    const std::optional<Block> next = frames_.next_block();
    if (!next) return Fetched::nothing;
    block_ = *next;
    total_ += block_.header.size;
    // Sized by the block, which seldom changes, so that the buffer is not replaced for each larger payload.
    payload_ = payload_buffer_.room(block_.header.size).first(block_.header.payload_size);
    claim_ = frames_.claim_payload(payload_);
    return input_.known_ahead() > kEndMarkerSize ? Fetched::piece_and_more_follow : Fetched::piece;
  }

  Bytes process() override {
    input_.complete(claim_);
    const Bytes contents = decode();
    if (block_checksum(kernel_, contents, block_.position) != block_.header.checksum) {
      throw block_.damaged("checksum mismatch");
    }
    return contents;
  }

 private:
  Bytes decode() {
    const BlockHeader& header = block_.header;
    if (header.model == models::Model::stored && header.payload_size == header.size) return payload_;
    const MutableBytes contents = contents_buffer_.room(header.size);
    try {
      models::decode({kernel_}, header.model, payload_, contents);
    } catch (const Malformed& error) {
      throw block_.damaged(error.what());
    }
    return contents;
  }

  const kernels::Kernel& kernel_;
  Input& input_;
  FrameReader& frames_;
  std::uint64_t& total_;
  bitio::Buffer<std::uint8_t> payload_buffer_;
  bitio::Buffer<std::uint8_t> contents_buffer_;
  Block block_;
  MutableBytes payload_;
  Claim claim_;
};

}  // namespace

Totals decompress(const Engine& engine, Source& source, Sink& sink) {
  Input input(source);
  FrameReader frames(input);
  std::uint64_t total = 0;
  run_pipeline([&] { return std::make_unique<Decompressor>(*engine.kernel, input, frames, total); }, engine.threads,
               source, sink);
  return {total, input.offset(), frames.frames()};
}

}  // namespace huff::container
