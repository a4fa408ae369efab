#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <utility>

#include "coder/stream_reader.hpp"
#include "platform/buffer.hpp"

namespace huff::coder {

/// Hands out a stream in slices of any size up to `max_slice`, whatever steps it decodes in.
class SliceReader {
 public:
  SliceReader(std::unique_ptr<StreamReader> stream, std::size_t max_slice)
      : stream_(std::move(stream)), capacity_(std::min(max_slice + StreamReader::kMaxStep, stream_->remaining())) {
    storage_ = buffer_.room(capacity_);
    ready_ = storage_.first(0);
  }

  [[nodiscard]] std::size_t remaining() const { return ready_.size() + stream_->remaining(); }

  /// The next `count` symbols, valid until the next call. Throws Malformed if there are fewer.
  Bytes take(std::size_t count) {
    require(count <= remaining(), "a stream is too short for its block");
    if (count > ready_.size()) {
      const std::size_t kept = ready_.size();
      std::memmove(storage_.data(), ready_.data(), kept);
      const std::size_t end = std::min(capacity_, count + stream_->step() - 1);
      ready_ = storage_.first(kept + stream_->read(storage_.subspan(kept, end - kept)));
    }
    const Bytes slice = ready_.first(count);
    ready_ = ready_.subspan(count);
    return slice;
  }

 private:
  std::unique_ptr<StreamReader> stream_;
  std::size_t capacity_;
  platform::Buffer<std::uint8_t> buffer_;
  MutableBytes storage_;
  Bytes ready_;
};

}  // namespace huff::coder
