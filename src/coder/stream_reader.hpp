#pragma once

#include <cstddef>

#include "bitio/byte_reader.hpp"
#include "coder/decoding.hpp"

namespace huff::coder {

/// Decodes a stream of bytes slice by slice, so that a model can work through a large block within the cache.
/// A reader lies in the arena, and lasts until the scope in which it was opened ends.
class StreamReader {
 public:
  /// Decoding advances in steps of at most this many symbols.
  static constexpr std::size_t kMaxStep = 8192;

  [[nodiscard]] std::size_t remaining() const { return remaining_; }
  [[nodiscard]] std::size_t step() const { return step_; }

  /// Decodes the rest of the stream if it fits in `out`, and otherwise the whole steps that do. Returns the count.
  /// The call that reaches the end also checks that the stream holds nothing more.
  std::size_t read(MutableBytes out);

 protected:
  StreamReader(std::size_t size, std::size_t step) : remaining_(size), step_(step) {}
  ~StreamReader() = default;

 private:
  /// Fills `out`, which is not empty. `remaining()` still includes it.
  virtual void decode(MutableBytes out) = 0;

  std::size_t remaining_;
  std::size_t step_;
};

/// The count that follows a stream's kind.
std::size_t read_stream_size(bitio::ByteReader& in, std::size_t max_size);

/// Takes one stream from `in`, without decoding it yet. It may hold at most `max_size` symbols.
StreamReader& open_stream(const Decoding& decoding, bitio::ByteReader& in, std::size_t max_size);

/// The same, where tuples are not allowed.
StreamReader& open_byte_stream(const Decoding& decoding, bitio::ByteReader& in, std::size_t max_size);

/// Takes one stream from `in` and decodes it into `out`, which it must fill exactly.
void read_stream(const Decoding& decoding, bitio::ByteReader& in, MutableBytes out);

}  // namespace huff::coder
