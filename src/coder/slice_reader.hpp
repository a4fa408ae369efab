#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "coder/stream_reader.hpp"

namespace huff::coder {

/// Hands out a stream in slices of any size up to `max_slice`, whatever steps it decodes in.
class SliceReader {
 public:
  /// After every slice, `slack` bytes of no meaning may be read.
  SliceReader(StreamReader& stream, Arena& arena, std::size_t max_slice, std::size_t slack = 0) : stream_(&stream) {
    const std::size_t capacity = std::min(max_slice + StreamReader::kMaxStep, stream_->remaining());
    storage_ = arena.take(capacity + slack).first(capacity);
    ready_ = storage_.first(0);
  }

  [[nodiscard]] std::size_t remaining() const { return ready_.size() + stream_->remaining(); }

  /// The next `count` symbols, valid until the next call. Throws Malformed if there are fewer.
  Bytes take(std::size_t count) {
    const std::uint8_t* const first = peek(count, count);
    skip(count);
    return {first, count};
  }

  /// Where the next `count` symbols are, or all that remain. If it must decode for that, it goes on to have `stock`.
  const std::uint8_t* peek(std::size_t count, std::size_t stock) {
    if (count > ready_.size() && stream_->remaining() > 0) {
      const std::size_t kept = ready_.size();
      std::memmove(storage_.data(), ready_.data(), kept);
      const std::size_t end = std::min(storage_.size(), std::max(count, stock) + stream_->step() - 1);
      ready_ = storage_.first(kept + stream_->read(storage_.subspan(kept, end - kept)));
    }
    return ready_.data();
  }

  /// Passes symbols that `peek` has shown. Throws Malformed if the stream has fewer.
  void skip(std::size_t count) {
    require(count <= ready_.size(), "a stream is too short for its block");
    ready_ = ready_.subspan(count);
  }

 private:
  StreamReader* stream_;
  MutableBytes storage_;
  Bytes ready_;
};

}  // namespace huff::coder
