#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "container/block.hpp"
#include "container/input.hpp"
#include "huff/error.hpp"

namespace huff::container {

/// Walks from block to block through all frames, checking everything but the payloads. Throws Error.
class FrameReader {
 public:
  explicit FrameReader(Input& input) : input_(input) {}

  /// Whether the input starts with the magic number; or with most of it, and then a sound header. It takes nothing.
  bool starts_as_frame();

  /// The next block, or nothing at the end. Its payload must be claimed or skipped before the next call.
  std::optional<Block> next_block();

  /// Whether the next block, payload and all, can be taken without waiting for a producer.
  [[nodiscard]] bool is_next_at_hand() const;

  Claim claim_payload(platform::Buffer<std::uint8_t>& buffer);

  /// Reads the first bytes of the payload into `start`, which may take all of it, and passes over the rest.
  void skip_payload(MutableBytes start);

  [[nodiscard]] std::uint64_t frames() const { return frames_; }

 private:
  bool start_frame();
  void skip_padding(Bytes first_bytes, std::uint64_t offset);
  void read_end_marker();
  void read_block_header(std::uint8_t model);
  [[nodiscard]] Error truncated(const std::string& where) const;

  Input& input_;
  Block block_;
  std::uint64_t frames_ = 0;
  std::uint64_t position_ = 0;
  bool in_frame_ = false;
};

}  // namespace huff::container
