#include "container/index.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "container/frame_reader.hpp"

namespace huff::container {

Index::Index(const kernels::Kernel& kernel, Source& source, const Allowance& allowance)
    : kernel_(kernel), source_(source), base_(allowance.base) {
  constexpr std::uint64_t kLastBlocks = 2 * kMaxBlockSize;
  cache_.hold_at_least(kLastBlocks);
  Input input(source);
  FrameReader frames(input, [&](const Needs& needs) { allowance.check(kernel, needs); });
  frames.pass_over_markers();
  while (const std::optional<Block> block = frames.next_block()) {
    frames.skip_payload({});
    size_ = entries_.emplace_back(Entry{*block, size_}).end();
    if (!block->is_far()) continue;
    has_far_blocks_ = true;
    cache_.hold_at_least(kLastBlocks + (std::uint64_t{1} << block->needs.reach_log));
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
    std::size_t next = first;
    for (; next <= last && entries_[next].earliest() < entries_[first].start; ++next) need(next);
    // Sources come before their block, so this backward walk also meets those that it adds.
    for (auto one = needed_.end(); one != needed_.begin();) {
      const auto& [number, cached] = *--one;
      if (!cached && entries_[number].block.is_far()) need_sources_of(entries_[number]);
    }
    for (auto& [number, cached] : needed_) take(number, std::exchange(cached, {}));
    for (; next <= last; ++next) take(next, index_.cache_.find(next));
  }

 private:
  [[nodiscard]] std::size_t entry_at(std::uint64_t offset) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(entries_, offset, {}, &Entry::end) - entries_.begin());
  }

  // What is in the cache now is held on to, since its sources will not be decoded.
  void need(std::size_t number) {
    if (!needed_.contains(number)) needed_.emplace(number, index_.cache_.find(number));
  }

  void need_sources_of(const Entry& entry) {
    const Arena::Scope scope(arena_);
    for (const auto [first, end] : sources_of({index_.kernel_, arena_}, entry.block, payload_of(entry.block))) {
      for (std::size_t i = entry_at(entry.origin() + first); entries_[i].start < entry.origin() + end; ++i) need(i);
    }
  }

  Bytes payload_of(const Block& block) {
    return bytes_at(index_.source_, block.offset + BlockHeader::kSize, block.header.payload_size, payload_buffer_);
  }

  void decode(const Entry& entry, MutableBytes contents) {
    restore({index_.kernel_, arena_}, entry.block, payload_of(entry.block), contents,
            history_.with(past_, entry.origin(), index_.base_));
  }

  void take(std::size_t number, std::optional<Segment> contents) {
    const Entry& entry = entries_[number];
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
  std::span<const Entry> entries_;
  std::uint64_t offset_;
  MutableBytes output_;

  std::map<std::size_t, std::optional<Segment>> needed_;
  std::vector<Segment> past_;
  History history_;
  platform::SparseBuffer<std::uint8_t> payload_buffer_;
  Arena arena_;
};

std::size_t Index::read(std::uint64_t offset, MutableBytes output) const {
  const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(output.size(), size_ - std::min(size_, offset)));
  if (count > 0) Reading(*this, offset, output.first(count)).run();
  return count;
}

}  // namespace huff::container
