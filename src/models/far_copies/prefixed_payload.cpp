#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/far_copies/payload.hpp"
#include "models/far_copies/prefixed.hpp"
#include "models/lz/prefix/block.hpp"

namespace huff::models::far_copies {
namespace {

/// The prefix, and then room for the block. It lies in the caller's scope of the arena.
MutableBytes gather_window(std::span<const Extent> ranges, std::size_t block_size, Past& past, Arena& arena) {
  std::size_t size = block_size;
  for (const Extent& range : ranges) size += range.size();
  const MutableBytes window = arena.take(size + lz::kPrefixMargin).first(size);
  auto next = window.begin();
  for (std::size_t i = ranges.size(); i-- > 0;) {
    for (Extent left = ranges[i]; left.size() > 0;) {
      const Bytes some = past.view(left.first, left.size());
      require(!some.empty(), "it takes copies from a block that is damaged");
      next = std::ranges::copy(some, next).out;
      left.first += std::ssize(some);
    }
  }
  return window;
}

}  // namespace

Written PrefixPlan::write(const Task& task, const Level& level) const {
  const MutableBytes window = gather_window(ranges, block.size(), *past, task.work.arena);
  std::ranges::copy(block, window.last(block.size()).begin());
  lz::write_with_prefix(window, window.size() - block.size(), level, task.work, task.out);
  for (std::size_t i = ranges.size(); i-- > 0;) {
    task.out.prepend_varint(ranges[i].size());
    task.out.prepend_varint(
        static_cast<std::uint64_t>((i > 0 ? ranges[i - 1].first : bounds.position) - ranges[i].end));
  }
  Head{bounds.position, bounds.reach_log, ranges.size()}.prepend(task.out);
  return kPrefixedBlock;
}

std::span<const Extent> prefix_of(bitio::ByteReader& in, std::size_t size, const Bounds& bounds, Arena& arena) {
  const std::size_t count = Head::read_count(in, bounds);
  require(count >= 1 && count <= in.remaining() / 2, "its prefix has a wrong number of ranges");
  const std::span<Extent> ranges = arena.take<Extent>(count);
  std::size_t room = std::min(kOffsetLimit - size, kMostPrefixPerByte * size);
  Position start = bounds.position;
  for (Extent& range : ranges) {
    const Position end = start - static_cast<Position>(in.wide_varint());
    const std::size_t length = in.varint();
    require(length >= 1 && length <= room, "its prefix has a wrong size");
    room -= length;
    range = {start = end - static_cast<Position>(length), end};
    require(start >= (end > 0 ? bounds.earliest_for(size) : -bounds.base_size),
            "its prefix comes from outside its reach or its group");
  }
  return ranges;
}

void restore_prefixed(const coder::Decoding& decoding, Bytes payload, MutableBytes block, const Bounds& bounds,
                      Past& past) {
  const Arena::Scope scope(decoding.arena);
  bitio::ByteReader in(payload);
  const MutableBytes window =
      gather_window(prefix_of(in, block.size(), bounds, decoding.arena), block.size(), past, decoding.arena);
  lz::read_with_prefix(decoding, in, window, window.size() - block.size());
  std::ranges::copy(window.last(block.size()), block.begin());
}

}  // namespace huff::models::far_copies
