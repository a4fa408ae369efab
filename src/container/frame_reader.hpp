#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "container/block.hpp"
#include "container/input.hpp"
#include "huff/error.hpp"

namespace huff::container {

struct ParitySeen {
  std::uint64_t bytes = 0;  ///< With the headers.
  int percent = 0;          ///< The highest that a frame has declared.
};

/// Walks from block to block through all frames, checking everything but the payloads. Throws Error.
class FrameReader {
 public:
  /// It is told what a frame declares that it needs, before any block that needs it.
  using OnRequirements = std::function<void(const FrameRequirements&)>;

  explicit FrameReader(Input& input, OnRequirements on_requirements = {})
      : input_(&input), on_requirements_(std::move(on_requirements)) {}

  /// Goes on with input in memory that follows `offset` bytes, and that more may follow. `next_block` then stops at the
  /// end of a frame, and before anything that is not there as a whole.
  void go_on_with(Input& input, std::uint64_t offset);

  /// How many bytes the next header, block or end marker takes at least, if these are its first.
  [[nodiscard]] std::size_t size_of_next(Bytes start) const;

  /// For a reader of parts: damage to a marker after the start of its frame is then no error.
  void pass_over_markers() { verifies_markers_ = false; }

  /// Parity is otherwise passed over.
  void check_parity(const kernels::Kernel& kernel) { parity_checker_ = &kernel; }

  /// Whether the input starts with the magic number; or with most of it, and then a sound header. It takes nothing.
  bool starts_as_frame();

  /// The next block, or nothing at the end. Its payload must be claimed or skipped before the next call.
  std::optional<Block> next_block();

  /// Whether the next block, payload and all, can be taken without waiting for a producer.
  [[nodiscard]] bool is_next_at_hand() const;

  Claim claim_payload(const RoomFor& room_for);

  /// Reads the payload into `whole`, which has its size. If `whole` is empty, it passes over the payload.
  void skip_payload(MutableBytes whole);

  /// The payload that has just been passed over.
  [[nodiscard]] Bytes skipped_payload();

  /// For a block whose payload has been refused: throws Error if that is because the frame was cut there, and another
  /// follows. It may wait for the next header, and nothing can be read afterwards.
  void throw_if_cut_in(const Block& block, Bytes payload);

  [[nodiscard]] std::uint64_t frames() const { return frames_; }
  [[nodiscard]] const ParitySeen& parity() const { return parity_; }

  /// Whether an error that it has thrown says only that the input ends too early, as a growing file does.
  [[nodiscard]] bool is_an_early_end(const Error& error) const {
    return error.kind() == Error::Kind::truncated && !has_met_an_inner_cut_;
  }
  [[nodiscard]] bool has_ended_a_frame() const { return has_ended_a_frame_; }
  [[nodiscard]] bool is_in_frame() const { return in_frame_; }

  /// Says that the input of `go_on_with` is the last, so that reading on finds a cut.
  void expect_no_more() { is_partial_ = false; }

 private:
  enum class Found { block, other_element, end };

  [[nodiscard]] std::uint64_t offset() const { return first_offset_ + input_->offset(); }
  [[nodiscard]] bool must_pause() const;
  Found read_element();
  Found parse_element();
  Found start_frame();
  void read_record_header();
  void skip_padding(Bytes first_bytes);
  void read_end_marker();
  void read_block_header(std::uint8_t model);
  void read_link_header(std::uint8_t tag);
  [[nodiscard]] std::optional<BlockHeader> sound_link(Bytes bytes) const;
  void read_marker();
  void read_parity();
  Error cut_at(std::uint64_t offset);
  std::size_t read_header_bytes(MutableBytes into);
  [[nodiscard]] Error truncated(const std::string& where) const;
  [[noreturn]] void refuse_short_payload(Bytes payload);
  void throw_if_cut_in_element(std::uint64_t start);

  Input* input_;
  OnRequirements on_requirements_;
  std::uint64_t first_offset_ = 0;
  const kernels::Kernel* parity_checker_ = nullptr;
  ParitySeen parity_;
  bool verifies_markers_ = true;
  bool is_partial_ = false;
  bool has_met_an_inner_cut_ = false;
  bool has_ended_a_frame_ = false;  ///< In this input.

  Block block_;
  std::uint64_t frames_ = 0;
  std::uint64_t position_ = 0;
  FrameRequirements requirements_;
  bool in_frame_ = false;
  bool has_marker_ = false;                   ///< In this frame.
  bool awaits_parity_ = false;                ///< This frame has declared parity, and none has come yet.
  std::optional<std::uint64_t> chain_start_;  ///< While a link may come next.
  std::optional<std::uint64_t> padding_at_;   ///< Once zeros have followed the last frame.

  // What it takes to tell a cut from damage: see cut.hpp.
  std::vector<std::uint8_t> header_;         ///< What has been read of the present element, without a block's payload.
  std::optional<std::uint64_t> refused_at_;  ///< The start of the element that was refused.
  std::optional<Block> skipped_;             ///< The block before the present element, if it was passed over.
  platform::SparseBuffer<std::uint8_t> skipped_room_;  ///< Holds its payload, if that cannot be read again.
};

}  // namespace huff::container
