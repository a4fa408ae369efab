// Objects that take input as it comes, and keep their memory from one use to the next. huff.hpp includes this.
//
// An object is for one thread at a time. Its worker threads, if the options allow any, end before each call returns.
// After an exception in the middle of a frame, it goes on failing until `reset`, so that no gap can go unnoticed.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "huff/options.hpp"

namespace huff {

// Each callback is called in order and never twice at once; what it throws reaches the caller. With several threads,
// the calls come from any of them, and a read may overlap a write.

/// Fills the front of the buffer and returns the count, which is 0 only at the end of the input.
using Reader = std::function<std::size_t(std::span<std::byte>)>;

/// Takes all of these bytes, which are valid only during the call.
using Writer = std::function<void(std::span<const std::byte>)>;

/// Writes one frame after another. Without `flush`, a frame has the bytes that `compress` gives for all its input.
class Compressor {
 public:
  explicit Compressor(const CompressOptions& options = {});
  Compressor(Compressor&& other) noexcept;
  Compressor& operator=(Compressor&& other) noexcept;
  ~Compressor();

  /// Takes all of `input`. It holds bytes back until each thread has a piece, which by default is 2 MiB.
  /// It reads each byte only once, so the frame is valid even if `input` changes meanwhile. No other call allows that.
  void push(std::span<const std::byte> input, const Writer& write);

  /// The same, but it then writes all that it holds, so that a reader can restore every byte so far.
  void flush(std::span<const std::byte> input, const Writer& write);

  /// The same, and it ends the frame. Further input starts another.
  void finish(std::span<const std::byte> input, const Writer& write);

  // These make a whole file, as the functions of the same names do, and reset the object before and after.
  [[nodiscard]] std::size_t compress_into(std::span<const std::byte> input, std::span<std::byte> output);
  void compress_stream(const Reader& read, const Writer& write);

  /// Drops the frame that is under way. It can change the options too.
  void reset() noexcept;
  void reset(const CompressOptions& options);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Restores one frame after another. It gives out only bytes whose checksum has held.
class Decompressor {
 public:
  explicit Decompressor(const DecompressOptions& options = {});
  Decompressor(Decompressor&& other) noexcept;
  Decompressor& operator=(Decompressor&& other) noexcept;
  ~Decompressor();

  struct Counts {
    std::size_t used;      ///< Of the input. Pass the rest again, or keep it if it follows the last frame.
    std::size_t produced;  ///< At the front of the output.
  };

  /// Goes on until the input is used up, the output is full, or a frame ends. The next call starts the next frame.
  /// All that is intact before a damaged block is given out before the Error is thrown.
  [[nodiscard]] Counts push(std::span<const std::byte> input, std::span<std::byte> output);

  /// Whether another call of `push` would give output, or an Error, even without input.
  [[nodiscard]] bool has_output() const noexcept;

  /// Whether a frame has ended, all of it has been given out, and no other has started.
  [[nodiscard]] bool is_at_frame_end() const noexcept;

  /// Says that there is no more input. It throws Error if that ends inside a frame, or has none.
  void finish();

  // These take a whole file, as the functions of the same names do, and reset the object before and after.

  /// `on_progress`, if given, sees each piece of the output when it is verified. It can stop the work by throwing.
  [[nodiscard]] std::size_t decompress_into(std::span<const std::byte> input, std::span<std::byte> output,
                                            const Writer& on_progress = {});
  void decompress_stream(const Reader& read, const Writer& write);

  /// Drops the frame that is under way, and counts `max_size` anew. It can change the options too.
  void reset() noexcept;
  void reset(const DecompressOptions& options);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace huff
