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
  struct Entry {
    Tuple tuple;
    std::uint32_t count;
    std::uint32_t slot;
  };

  struct Census {
    std::span<std::uint32_t> slots;  ///< For each tuple of the stream, a number that only equal tuples share.
    std::size_t slot_count;          ///< All those numbers are below this.
    std::span<Entry> frequent;
  };

  /// Lists the tuples of `order` bytes, from 2 to 8, that occur at least `min_count` times, which is 2 or more.
  /// The result is valid until the next call.
  Census count(Bytes symbols, std::size_t order, std::uint32_t min_count);

 private:
  template <class Key>
  Census count_as(Bytes symbols, std::size_t order, std::uint32_t min_count, platform::Buffer<Key>& cell_buffer);

  platform::Buffer<std::uint32_t> narrow_cells_;
  platform::Buffer<std::uint64_t> wide_cells_;
  platform::Buffer<std::uint32_t> slots_;
  platform::Buffer<Entry> frequent_;
};

}  // namespace huff::coder
