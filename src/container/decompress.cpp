#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "container/block.hpp"
#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "container/pipeline.hpp"
#include "platform/buffer.hpp"

namespace huff::container {
namespace {

// Passing a piece between threads and writing it takes as long as decoding a block of this size. So one worker takes a
// whole run of smaller blocks, and writes them together.
constexpr std::size_t kSmallBlock = std::size_t{16} << 10;
constexpr std::size_t kRunSize = std::size_t{256} << 10;
constexpr std::size_t kRunLength = 4096;

/// What the workers share. They change it only while fetching.
struct Job {
  Job(Source& source, std::uint64_t limit) : input(source), max_size(limit) {}

  Input input;
  FrameReader frames{input};
  std::uint64_t max_size;
  std::uint64_t total = 0;
  std::uint64_t end = UINT64_MAX;  ///< No block that starts here or later is wanted.
  MutableBytes output;             ///< If not empty, the blocks go here and not to the sink.

  // What ended a run of small blocks, and waits for the next fetch.
  std::optional<Block> waiting_block;
  std::exception_ptr failure;
};

class Decompressor final : public Worker {
 public:
  Decompressor(const Engine& engine, Job& job) : decoding_{*engine.kernel, arena_, engine.audit}, job_(job) {}

  Fetched fetch() override {
    if (job_.failure) std::rethrow_exception(job_.failure);
    blocks_.clear();
    small_payloads_.clear();
    start_ = job_.total;
    size_ = 0;
    try {
      return fetch_blocks();
    } catch (...) {
      if (blocks_.empty()) throw;
      job_.failure = std::current_exception();
      return Fetched::piece;
    }
  }

  Result process() override {
    const Block& first = blocks_.front();
    const bool is_run = first.header.size <= kSmallBlock;
    if (!is_run) job_.input.complete(large_payload_);
    Bytes payloads = is_run ? small_payloads_ : large_payload_.bytes;
    const bool is_in_place = !job_.output.empty();
    if (!is_run && !is_in_place && is_verbatim(first.header)) {
      decoding_.note_raw(payloads);
      verify(decoding_.kernel, first, payloads);
      return {payloads};
    }

    const MutableBytes contents =
        is_in_place ? job_.output.subspan(static_cast<std::size_t>(start_), size_) : contents_buffer_.room(size_);
    std::size_t done = 0;
    std::exception_ptr failure;
    try {
      for (const Block& block : blocks_) {
        restore(decoding_, block, payloads.first(block.header.payload_size), contents.subspan(done, block.header.size));
        payloads = payloads.subspan(block.header.payload_size);
        done += block.header.size;
      }
    } catch (const Error&) {
      if (done == 0) throw;
      failure = std::current_exception();
    }
    return {contents.first(done), failure};
  }

 private:
  Fetched fetch_blocks() {
    while (job_.total < job_.end) {
      const std::optional<Block> next =
          job_.waiting_block ? std::exchange(job_.waiting_block, {}) : job_.frames.next_block();
      if (!next) break;
      const bool is_small = next->header.size <= kSmallBlock;
      if (!is_small && !blocks_.empty()) {
        job_.waiting_block = next;
        break;
      }
      take(*next, is_small);
      if (!is_small || size_ >= kRunSize || blocks_.size() == kRunLength || !job_.frames.is_next_at_hand()) break;
    }
    if (blocks_.empty()) return Fetched::nothing;
    const bool has_more = job_.total < job_.end && (job_.waiting_block || job_.input.known_ahead() > kEndMarkerSize);
    return has_more ? Fetched::piece_and_more_follow : Fetched::piece;
  }

  void take(const Block& block, bool is_small) {
    job_.total += block.header.size;
    if (job_.total > job_.max_size) {
      throw Error(Error::Kind::too_large,
                  block.name() + " takes the contents past the limit of " + std::to_string(job_.max_size) + " bytes");
    }
    if (is_small) {
      small_payloads_.resize(small_payloads_.size() + block.header.payload_size);
      job_.frames.skip_payload(std::span(small_payloads_).last(block.header.payload_size));
    } else {
      large_payload_ = job_.frames.claim_payload(payload_buffer_);
    }
    blocks_.push_back(block);
    size_ += block.header.size;
  }

  Arena arena_;
  coder::Decoding decoding_;
  Job& job_;
  platform::Buffer<std::uint8_t> payload_buffer_;
  platform::Buffer<std::uint8_t> contents_buffer_;

  // The piece: one large block, or a run of small ones.
  std::vector<Block> blocks_;
  std::uint64_t start_ = 0;  ///< Among the contents of all frames.
  std::size_t size_ = 0;
  Claim large_payload_;
  std::vector<std::uint8_t> small_payloads_;
};

/// Passes on a range of what it is given.
class RangeSink final : public Sink {
 public:
  RangeSink(Sink& sink, std::uint64_t offset, std::uint64_t length) : sink_(sink), to_skip_(offset), length_(length) {}

  void write(Bytes bytes) override {
    const auto at_most = [&](std::uint64_t count) {
      return static_cast<std::size_t>(std::min<std::uint64_t>(count, bytes.size()));
    };
    const std::size_t skipped = at_most(to_skip_);
    to_skip_ -= skipped;
    bytes = bytes.subspan(skipped);
    sink_.write(bytes.first(at_most(length_ - written)));
    written += at_most(length_ - written);
  }

  std::uint64_t written = 0;

 private:
  Sink& sink_;
  std::uint64_t to_skip_;
  std::uint64_t length_;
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

Totals decompress_or_copy(const Engine& engine, Source& source, Sink& sink) {
  Job job(source, UINT64_MAX);
  if (job.frames.starts_as_frame()) return run(engine, job, source, sink);
  platform::Buffer<std::uint8_t> buffer;
  const MutableBytes room = buffer.room(kRunSize);
  while (const std::size_t count = job.input.read_what_there_is(room)) sink.write(room.first(count));
  return {job.input.offset(), job.input.offset(), 0};
}

Totals decompress_range(const Engine& engine, Source& source, Sink& sink, std::uint64_t offset, std::uint64_t length) {
  Job job(source, UINT64_MAX);
  while ((job.waiting_block = job.frames.next_block()) && job.total + job.waiting_block->header.size <= offset) {
    job.total += job.waiting_block->header.size;
    job.frames.skip_payload({});
  }
  if (!job.waiting_block || length == 0) return {0, job.input.offset(), job.frames.frames()};
  job.end = offset + std::min(length, UINT64_MAX - offset);
  RangeSink range(sink, offset - job.total, length);
  const Totals totals = run(engine, job, source, range);
  return {range.written, totals.compressed_bytes, totals.frames};
}

Totals decompress_in_place(const Engine& engine, Source& source, MutableBytes output) {
  Job job(source, output.size());
  job.output = output;
  NullSink sink;
  return run(engine, job, source, sink);
}

}  // namespace huff::container
