#include "bitio/buffer.hpp"
#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "container/pipeline.hpp"

namespace huff::container {
namespace {

/// What the workers share. They change it only while fetching.
struct Job {
  Job(Source& source, std::uint64_t limit) : input(source), max_size(limit) {}

  Input input;
  FrameReader frames{input};
  std::uint64_t max_size;
  std::uint64_t total = 0;
  MutableBytes output;  ///< If not empty, the blocks go here and not to the sink.
};

class Decompressor final : public Worker {
 public:
  Decompressor(const Engine& engine, Job& job) : decoding_{*engine.kernel, engine.audit}, job_(job) {}

  Fetched fetch() override {
    const std::optional<Block> next = job_.frames.next_block();
    if (!next) return Fetched::nothing;
    block_ = *next;
    start_ = job_.total;
    job_.total += block_.header.size;
    if (job_.total > job_.max_size) {
      throw Error(Error::Kind::too_large,
                  block_.name() + " takes the contents past the limit of " + std::to_string(job_.max_size) + " bytes");
    }
    claim_ = job_.frames.claim_payload(payload_buffer_);
    return job_.input.known_ahead() > kEndMarkerSize ? Fetched::piece_and_more_follow : Fetched::piece;
  }

  Bytes process() override {
    job_.input.complete(claim_);
    const BlockHeader& header = block_.header;
    if (!job_.output.empty()) {
      verified(decode(job_.output.subspan(static_cast<std::size_t>(start_), header.size)));
      return {};
    }
    if (header.model == models::Model::stored && header.payload_size == header.size) {
      decoding_.note_raw(claim_.bytes);
      return verified(claim_.bytes);
    }
    return verified(decode(contents_buffer_.room(header.size)));
  }

 private:
  Bytes decode(MutableBytes contents) {
    try {
      models::decode(decoding_, block_.header.model, claim_.bytes, contents);
    } catch (const Malformed& error) {
      throw block_.damaged(error.what());
    }
    return contents;
  }

  Bytes verified(Bytes contents) {
    if (block_checksum(decoding_.kernel, contents, block_.position) != block_.header.checksum) {
      throw block_.damaged("checksum mismatch");
    }
    return contents;
  }

  coder::Decoding decoding_;
  Job& job_;
  bitio::Buffer<std::uint8_t> payload_buffer_;
  bitio::Buffer<std::uint8_t> contents_buffer_;
  Block block_;
  std::uint64_t start_ = 0;  ///< Of the block, among the contents of all frames.
  Claim claim_;
};

Totals run(const Engine& engine, Job& job, Source& source, Sink& sink) {
  run_pipeline([&] { return std::make_unique<Decompressor>(engine, job); }, engine.threads, source, sink);
  return {job.total, job.input.offset(), job.frames.frames()};
}

}  // namespace

Totals decompress(const Engine& engine, Source& source, Sink& sink, std::uint64_t max_size) {
  Job job(source, max_size);
  return run(engine, job, source, sink);
}

Totals decompress_in_place(const Engine& engine, Source& source, MutableBytes output) {
  Job job(source, output.size());
  job.output = output;
  NullSink sink;
  return run(engine, job, source, sink);
}

}  // namespace huff::container
