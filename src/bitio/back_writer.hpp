#pragma once

#include <cstddef>
#include <cstdint>

#include "bitio/bytes.hpp"
#include "platform/buffer.hpp"

namespace huff::bitio {

/// Builds a byte string from its last field to its first.
///
/// The lane encoder runs backward and learns its size only when it is done. With the whole block built in the same
/// direction, its words land in their final place, and every size is known by the time its field is written.
class BackWriter {
 public:
  [[nodiscard]] Bytes written() const { return storage_.subspan(free_); }
  [[nodiscard]] std::size_t size() const { return storage_.size() - free_; }

  /// Takes back all but the `size` bytes that were written first.
  void rewind(std::size_t size) { free_ = storage_.size() - size; }

  /// Removes what was written from size `start` to size `end`, and keeps what has been written since.
  void erase(std::size_t start, std::size_t end);

  /// The `count` bytes in front of what is written. Fill them from the back, then `commit` those that were used.
  MutableBytes room(std::size_t count) {
    if (count > free_) grow(count);
    return storage_.subspan(free_ - count, count);
  }
  void commit(std::size_t count) { free_ -= count; }

  void prepend(Bytes bytes);
  void prepend_byte(std::uint8_t byte) { prepend({&byte, 1}); }
  void prepend_varint(std::uint64_t value);

  /// The mirror of ByteReader::sized_bytes.
  void prepend_sized(Bytes bytes) {
    prepend(bytes);
    prepend_varint(bytes.size());
  }

 private:
  void grow(std::size_t free);

  platform::SparseBuffer<std::uint8_t> buffer_;
  MutableBytes storage_;
  std::size_t free_ = 0;
};

}  // namespace huff::bitio
