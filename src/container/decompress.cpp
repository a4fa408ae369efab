#include <utility>
#include <vector>

#include "bitio/buffer.hpp"
#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "container/pipeline.hpp"

namespace huff::container {
namespace {

// Passing a piece between threads and writing it takes as long as decoding a block of this size. So runs of smaller
// blocks are decoded by the worker that meets them, and written together.
constexpr std::size_t kSmallBlock = std::size_t{16} << 10;
constexpr std::size_t kGatheredSize = std::size_t{256} << 10;

/// What the workers share. They change it only while fetching.
struct Job {
  Job(Source& source, std::uint64_t limit) : input(source), max_size(limit) {}

  Input input;
  FrameReader frames{input};
  std::uint64_t max_size;
  std::uint64_t total = 0;
  MutableBytes output;  ///< If not empty, the blocks go here and not to the sink.

  // What ended a run of small blocks, and waits for the next fetch.
  std::optional<Block> large_block;
  std::exception_ptr failure;
};

class Decompressor final : public Worker {
 public:
  Decompressor(const Engine& engine, Job& job) : decoding_{*engine.kernel, engine.audit}, job_(job) {}

  Fetched fetch() override {
    if (job_.failure) std::rethrow_exception(job_.failure);
    gathered_.clear();
    try {
      return fetch_blocks();
    } catch (...) {
      if (gathered_.empty()) throw;
      job_.failure = std::current_exception();
      return Fetched::piece;
    }
  }

  Bytes process() override { return gathered_.empty() ? restore() : Bytes(gathered_); }

 private:
  Fetched fetch_blocks() {
    while (const std::optional<Block> next =
               job_.large_block ? std::exchange(job_.large_block, {}) : job_.frames.next_block()) {
      const bool is_small = next->header.size <= kSmallBlock;
      if (!is_small && !gathered_.empty()) {
        job_.large_block = next;
        return Fetched::piece_and_more_follow;
      }
      claim(*next);
      if (!is_small) return job_.input.known_ahead() > kEndMarkerSize ? Fetched::piece_and_more_follow : Fetched::piece;

      const Bytes contents = restore();
      gathered_.insert(gathered_.end(), contents.begin(), contents.end());
      if (gathered_.size() >= kGatheredSize || (!gathered_.empty() && !job_.frames.is_next_at_hand())) break;
    }
    return gathered_.empty() ? Fetched::nothing : Fetched::piece;
  }

  void claim(const Block& block) {
    block_ = block;
    start_ = job_.total;
    job_.total += block_.header.size;
    if (job_.total > job_.max_size) {
      throw Error(Error::Kind::too_large,
                  block_.name() + " takes the contents past the limit of " + std::to_string(job_.max_size) + " bytes");
    }
    claim_ = job_.frames.claim_payload(payload_buffer_);
  }

  /// The verified contents of the claimed block, unless they went to the job's output.
  Bytes restore() {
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
  std::vector<std::uint8_t> gathered_;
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
