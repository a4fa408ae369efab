#include "container/index.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "container/chain_decoder.hpp"
#include "container/frame_reader.hpp"

namespace huff::container {

Index::Index(const kernels::Kernel& kernel, Source& source, const DecodeLimits& limits)
    : kernel_(kernel), source_(source), limits_(limits) {
  constexpr std::uint64_t kLastBlocks = 2 * kMaxBlockSize;
  cache_.hold_at_least(kLastBlocks);
  Input input(source);
  FrameReader frames(input, [&](const FrameRequirements& requirements) { limits.check(kernel, requirements); });
  frames.pass_over_markers();
  while (const std::optional<Block> block = frames.next_block()) {
    frames.skip_payload({});
    if (block->header.is_link() && !block->starts_chain) {
      entries_.back().block.header.size += block->header.size;
    } else {
      entries_.push_back({*block, size_});
    }
    size_ = entries_.back().end();
    if (!block->is_far()) continue;
    has_far_blocks_ = true;
    cache_.hold_at_least(kLastBlocks + (std::uint64_t{1} << block->requirements.reach_log));
  }
}

std::optional<Segment> Index::Cache::find(std::size_t entry) {
  const std::scoped_lock lock(mutex_);
  const auto found = blocks_.find(entry);
  return found != blocks_.end() ? std::optional(found->second) : std::nullopt;
}

void Index::Cache::add(std::size_t entry, const Segment& contents) {
  constexpr std::size_t kBookkeeping = 256;
  const std::scoped_lock lock(mutex_);
  if (blocks_.contains(entry)) return;
  order_.push_back(entry);
  blocks_.emplace(entry, contents);
  for (size_ += contents.owner->size() + kBookkeeping; size_ > capacity_; order_.pop_front()) {
    if (const auto oldest = blocks_.extract(order_.front())) size_ -= oldest.mapped().owner->size() + kBookkeeping;
  }
}

/// One call of `read`. It goes backward to find the blocks that are needed, and then decodes them in order.
class Index::Reading {
 public:
  Reading(const Index& index, std::uint64_t offset, MutableBytes output)
      : index_(index), entries_(index.entries_), offset_(offset), output_(output) {}

  void run() {
    const std::size_t first = entry_at(offset_);
    const std::size_t last = entry_at(offset_ + output_.size() - 1);
    const std::uint64_t start = entries_[first].start;
    std::size_t next = first;
    while (next <= last && entries_[next].earliest() < start) ++next;

    // What is in the cache now is held on to, since its sources will not be decoded.
    std::vector<std::pair<std::size_t, std::optional<Segment>>> planned;
    NeededContents needed(start);
    for (std::size_t number = next; number-- > 0 && entries_[number].end() > needed.start();) {
      const PlacedBlock& entry = entries_[number];
      if (!needed.has_any_of(entry)) continue;
      const bool is_cached = planned.emplace_back(number, index_.cache_.find(number)).second.has_value();
      if (!is_cached && entry.block.is_far()) needed.add_sources_of(decoding_, entry, payload_of(entry));
    }
    for (; !planned.empty(); planned.pop_back()) {
      try {
        take(planned.back().first, std::move(planned.back().second));
      } catch (const Error& error) {
        // A damaged block before the range leaves a gap, which fails only the blocks that copy from it.
        if (planned.back().first >= first || error.kind() != Error::Kind::damaged) throw;
      }
    }
    for (; next <= last; ++next) take(next, index_.cache_.find(next));
  }

 private:
  [[nodiscard]] std::size_t entry_at(std::uint64_t offset) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(entries_, offset, {}, &PlacedBlock::end) -
                                    entries_.begin());
  }

  Bytes payload_of(const PlacedBlock& entry) {
    return container::payload_of(entry.block, index_.source_, payload_buffer_);
  }

  void decode(const PlacedBlock& entry, MutableBytes contents) {
    if (entry.block.header.is_link()) return decode_chain(entry.block, contents);
    restore(decoding_, entry.block, payload_of(entry), contents,
            history_.with(past_, entry.frame_start(), index_.limits_.base_for(entry.block.requirements)));
  }

  void decode_chain(Block link, MutableBytes contents) {
    Input input(index_.source_, link.offset);
    for (; !contents.empty(); ++link.number, link.starts_chain = false) {
      const std::optional<BlockHeader> header = BlockHeader::load_link(input.peek(BlockHeader::kSize));
      if (!header || header->size > contents.size()) throw link.damaged("it has changed since its header was read");
      link.header = *header;
      const MutableBytes stored = payload_buffer_.room(header->stored_size());
      if (input.read(stored) < stored.size()) throw link.damaged("it has changed since its header was read");
      const Bytes restored = chain_.restore(decoding_, link, stored.last(header->payload_size), index_.limits_);
      contents = {std::ranges::copy(restored, contents.begin()).out, contents.end()};
      link.offset += header->stored_size();
      link.position += header->size;
    }
  }

  void take(std::size_t number, std::optional<Segment> contents) {
    const PlacedBlock& entry = entries_[number];
    const std::uint64_t from = std::max(entry.start, offset_);
    const std::uint64_t to = std::min(entry.end(), offset_ + output_.size());
    const MutableBytes wanted =
        from < to ? output_.subspan(static_cast<std::size_t>(from - offset_), static_cast<std::size_t>(to - from))
                  : MutableBytes();
    // A block that is wanted whole is unlikely to be wanted again, unless others copy from it.
    if (!contents && wanted.size() == entry.block.header.size && !index_.has_far_blocks_) return decode(entry, wanted);

    const auto too_old = std::ranges::upper_bound(past_, entry.earliest(), {}, &Segment::end);
    if (64 * (too_old - past_.begin()) > std::ssize(past_)) past_.erase(past_.begin(), too_old);
    if (!contents) {
      const auto memory = std::make_shared<platform::Pages>(entry.block.header.size, platform::kHugePage);
      const MutableBytes room(static_cast<std::uint8_t*>(memory->start()), entry.block.header.size);
      decode(entry, room);
      index_.cache_.add(number, contents.emplace(Segment{entry.start, room, memory}));
    }
    if (from < to)
      std::copy_n(&contents->bytes[static_cast<std::size_t>(from - entry.start)], wanted.size(), wanted.begin());
    past_.push_back(std::move(*contents));
  }

  const Index& index_;
  std::span<const PlacedBlock> entries_;
  std::uint64_t offset_;
  MutableBytes output_;

  std::vector<Segment> past_;
  History history_;
  ChainDecoder chain_;
  platform::SparseBuffer<std::uint8_t> payload_buffer_;
  Arena arena_;
  coder::Decoding decoding_{index_.kernel_, arena_};
};

std::size_t Index::read(std::uint64_t offset, MutableBytes output) const {
  const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(output.size(), size_ - std::min(size_, offset)));
  if (count > 0) Reading(*this, offset, output.first(count)).run();
  return count;
}

}  // namespace huff::container
