#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <optional>

#include "container/piece_decoder.hpp"

namespace huff::container {

constexpr MemoryNeed kMemoryToDecompress{56 << 20, 112 << 20};  ///< With a sorted block of the largest size.

/// Reads frames, and keeps its memory. A block reaches a sink only after its checksum has held. Input that must be
/// refused throws Error.
class Decompressor {
 public:
  explicit Decompressor(const Engine& engine, const DecodeLimits& limits = {}) { reset(engine, limits); }

  // ---- Each of these takes a whole file. ----

  Totals decompress(Source& source, Sink& sink);

  /// The same, but input that does not start as a frame does is copied unchanged.
  Totals decompress_or_copy(Source& source, Sink& sink);

  /// Decodes each block straight to its place in `output`, where `sink` then sees it. After a failure, `output` may
  /// hold unverified bytes.
  Totals decompress_in_place(Source& source, MutableBytes output, Sink&& sink = NullSink());

  /// It reads no further than the range, and fails only if a block is damaged that the range needs.
  Totals decompress_range(Source& source, Sink& sink, std::uint64_t offset, std::uint64_t length);

  // ---- These take a file as it comes, after a reset. ----

  /// Takes what is whole at the front of `input`, and returns its size. It stops at the end of a frame, and once `sink`
  /// has had more than `wanted` bytes.
  std::size_t decompress_some(Bytes input, std::uint64_t wanted, Sink& sink);

  /// How much the next call needs at least, to go on with input that starts like this.
  [[nodiscard]] std::size_t size_of_next(Bytes start) const;

  /// Whether the last call stopped at the end of a frame; and whether no other has started since one ended.
  [[nodiscard]] bool has_ended_a_frame() const { return file_.frames && file_.frames->has_ended_a_frame(); }
  [[nodiscard]] bool is_between_frames() const;

  /// Throws Error unless the file may end with these bytes, which were too few to go on.
  void expect_end(Bytes rest);

  /// Whether any frame so far has had parity. It can be asked after a failure too.
  [[nodiscard]] bool has_seen_parity() const { return file_.frames && file_.frames->parity().bytes > 0; }

  void reset() noexcept;
  void reset(const Engine& engine, const DecodeLimits& limits);

 private:
  void start(Input& input);
  void run(Source& source, Sink& sink);
  [[nodiscard]] Totals totals() const { return {file_.total, file_.input->offset(), file_.frames->frames()}; }
  std::optional<Bytes> restore_lone_record(Bytes input, MutableBytes output);
  void go_on_with(Input& input);
  void decode_before_range(Source& source, std::uint64_t offset, std::uint64_t end);

  OpenFile file_;
  DecodeLimits limits_;
  std::list<PieceDecoder> decoders_;
  Arena record_arena_;
  bool checks_requirements_ = true;
  std::uint64_t taken_ = 0;  ///< By `decompress_some`.
};

}  // namespace huff::container
