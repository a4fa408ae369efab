#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coder/dictionary.hpp"

namespace huff::coder {

struct TupleCounts {
  struct Entry {
    Tuple tuple;
    std::uint32_t count;
    std::uint32_t slot;
  };

  std::span<std::uint32_t> slots;  ///< For each tuple of the stream, a number that only equal tuples share.
  std::size_t slot_count;          ///< All those numbers are below this.
  std::span<Entry> frequent;
  MutableBytes spare;  ///< As large as the stream, and free for any use.
};

/// Lists the tuples of `order` bytes, from 2 to 8, that occur at least `min_count` times, which is 2 or more.
/// The result lies in the caller's scope of the arena.
TupleCounts count_tuples(Arena& arena, Bytes symbols, std::size_t order, std::uint32_t min_count);

}  // namespace huff::coder
