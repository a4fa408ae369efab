// The Burrows-Wheeler transform: the byte before each suffix of a block, in the order of the suffixes. The place of a
// suffix in that order is its *row*.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "bitio/bytes.hpp"
#include "kernels/kernel.hpp"
#include "platform/arena.hpp"

namespace huff::models::block_sorting {

/// Each step of the inverse misses the cache, and needs the step before. So the block is cut into *chains* of one
/// length, but for a shorter last one, which are restored side by side.
struct Chains {
  std::size_t length;
  std::span<std::uint32_t> first_rows;
};

/// `sorted` has the size of the block, and the chains lie in the caller's scope of the arena.
Chains transform(Bytes block, MutableBytes sorted, Arena& arena);

/// Turns the sorted bytes, which have these counts, back into the block. Throws Malformed.
void invert(MutableBytes bytes, const kernels::Histogram& counts, const Chains& chains, Arena& arena);

}  // namespace huff::models::block_sorting
