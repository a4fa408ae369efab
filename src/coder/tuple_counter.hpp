#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "coder/dictionary.hpp"
#include "platform/buffer.hpp"

namespace huff::coder {

/// Counts the tuples of a stream. It keeps its memory from one stream to the next.
class TupleCounter {
 public:
  /// Memory that its owner has no use for meanwhile.
  using Spare = platform::SparseBuffer<std::uint8_t>;

  struct Entry {
    Tuple tuple;
    std::uint32_t count;
    std::uint32_t slot;
  };

  struct Census {
    std::span<std::uint32_t> slots;  ///< For each tuple of the stream, a number that only equal tuples share.
    std::size_t slot_count;          ///< All those numbers are below this.
    std::span<Entry> frequent;
    MutableBytes spare;  ///< As large as the stream, and free for any use.
  };

  /// Lists the tuples of `order` bytes, from 2 to 8, that occur at least `min_count` times, which is 2 or more.
  /// The result is valid until the next call. Its slots lie in `spare`, if that is given.
  Census count(Bytes symbols, std::size_t order, std::uint32_t min_count, Spare* spare = nullptr);

 private:
  template <class Key>
  Census count_as(Bytes symbols, std::size_t order, std::uint32_t min_count, Spare& slot_buffer);

  Spare cells_;
  Spare slots_;
  platform::SparseBuffer<Entry> frequent_;
};

}  // namespace huff::coder
