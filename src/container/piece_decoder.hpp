#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <vector>

#include "container/chain_decoder.hpp"
#include "container/engine.hpp"
#include "container/frame_reader.hpp"
#include "container/history.hpp"
#include "container/pipeline.hpp"
#include "container/turns.hpp"

namespace huff::container {

/// What the threads share while they read frames. They change it only while they hold its mutex.
struct OpenFile {
  std::mutex mutex;
  Engine engine;
  DecodeLimits limits;
  Input* input = nullptr;
  std::optional<FrameReader> frames;
  Window window;  ///< Its segments are placed among the contents of all frames.
  Turns turns;
  ChainDecoder chain;

  std::uint64_t total = 0;
  std::uint64_t end = UINT64_MAX;  ///< No block that starts here or later is wanted.
  MutableBytes output;             ///< If not empty, the blocks are decoded to their places here.

  // What ended a run of small blocks, and waits for the next fetch.
  std::optional<Block> waiting_block;
  std::exception_ptr failure;

  /// Lets the window drop what neither this block, which is the next, nor a later one can copy from.
  void forget_before(const Block& block) {
    window.forget_before(total - block.position + earliest_source(block.position, block.requirements.reach_log));
  }
};

/// Restores one large block at a time, or a run of small ones. Each link rests on the one before, so a run of links is
/// restored while it is fetched.
class PieceDecoder final : public Worker {
 public:
  explicit PieceDecoder(OpenFile& file) : file_(file) {}

  Fetched fetch() override;
  Result process() override;

  /// Lets the window use the memory of the last piece again.
  void release_piece() noexcept;

 private:
  void fetch_blocks();
  void take(const Block& block, bool is_small);
  void restore_link(const Block& link);
  MutableBytes room_for(std::size_t size);
  [[nodiscard]] std::exception_ptr diagnose(const Block& block, Bytes payload);

  OpenFile& file_;
  Arena arena_;
  History history_;
  platform::Buffer<std::uint8_t> payload_buffer_;

  std::vector<Block> blocks_;
  Claim large_payload_;
  std::vector<std::uint8_t> small_payloads_;
  std::vector<std::uint8_t> linked_;  ///< The contents of a run of links.
  std::uint64_t start_ = 0;           ///< Among the contents of all frames.
  std::size_t size_ = 0;
  MutableBytes contents_;
  std::vector<Segment> window_;  ///< The piece, and before it the whole window if it has a far block.
};

}  // namespace huff::container
