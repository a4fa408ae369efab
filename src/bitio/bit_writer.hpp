#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "bitio/bytes.hpp"
#include "platform/arena.hpp"

namespace huff::bitio {

/// Writes a stream of bits, the most significant bit of each byte first.
class BitWriter {
 public:
  explicit BitWriter(platform::Allocator<std::uint8_t> memory = {}) : bytes_(memory) {}

  /// Appends `value`, which must fit in `count` bits, at most 32.
  void bits(std::uint32_t value, int count) {
    pending_ = pending_ << count | value;
    pending_count_ += count;
    if (pending_count_ < 32) return;
    pending_count_ -= 32;
    store_le(room(), byte_swap(static_cast<std::uint32_t>(pending_ >> pending_count_)));
    size_ += sizeof(std::uint32_t);
  }

  /// Fills the last byte with zeros and returns all bytes.
  Bytes finish() {
    store_le(room(), byte_swap(static_cast<std::uint32_t>(pending_ << (32 - pending_count_))));
    size_ += static_cast<std::size_t>(std::exchange(pending_count_, 0) + 7) / 8;
    return Bytes(bytes_).first(size_);
  }

 private:
  std::uint8_t* room() {
    if (size_ + sizeof(std::uint32_t) > bytes_.size()) bytes_.resize(2 * size_ + 128);
    return &bytes_[size_];
  }

  ArenaVector<std::uint8_t> bytes_;
  std::size_t size_ = 0;
  std::uint64_t pending_ = 0;
  int pending_count_ = 0;
};

}  // namespace huff::bitio
