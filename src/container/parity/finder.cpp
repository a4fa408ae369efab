#include "container/parity/finder.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "platform/scale.hpp"

namespace huff::container::parity {
namespace {

constexpr std::size_t kScannedAtOnce = scaled(256 << 10);
constexpr std::uint64_t kLargestGroup = kLargestData + kLargestTrailer;

/// About 7 MiB of memory. A group has room for a third as many of the smallest files with parity.
constexpr std::size_t kMostSeen = 1 << 16;

}  // namespace

void GroupFinder::scan_on() {
  const auto count =
      static_cast<std::size_t>(std::min<std::uint64_t>(kScannedAtOnce + Group::kStoredSize, size_ - scanned_));
  const Bytes bytes = bytes_at(source_, scanned_, count, buffer_);
  const auto next_from = [&](std::size_t at) { return as_text(bytes).find(as_text(kPacketMagic), at); };
  for (std::size_t at = next_from(0); at < kScannedAtOnce; at = next_from(at + 1)) {
    const std::optional<PacketHead> head = PacketHead::load(bytes.subspan(at));
    if (!head) continue;
    const std::uint64_t before = head->group.data_size + head->group.packet_at(head->number);
    const PlacedGroup group{head->group, scanned_ + at - before};
    if (scanned_ + at < cursor_ + before || group.end() > size_ || lies_in_confirmed_blocks(scanned_ + at)) continue;
    seen_.emplace(group.start, group);
    if (seen_.size() > kMostSeen) seen_.erase(seen_.rbegin()->first);
  }
  scanned_ = std::min(size_, scanned_ + kScannedAtOnce);
}

bool GroupFinder::Walk::step() try {
  block = frames.next_block();
  if (block) frames.skip_payload({});
  return true;
} catch (const Error&) {
  block.reset();
  return false;
}

bool GroupFinder::lies_in_a_block(std::uint64_t offset) {
  if (!walk_) walk_.emplace(source_, cursor_);
  while (walk_->block && walk_->input.offset() <= offset) walk_->step();
  return walk_->block && offset > walk_->block->offset;
}

// A link's header has no check, and a damaged block's passes its check now and then. The next check confirms both.
bool GroupFinder::lies_in_confirmed_blocks(std::uint64_t offset) {
  if (!packet_walk_) packet_walk_.emplace(source_, cursor_).step();
  const std::optional<Block>& block = packet_walk_->block;
  while (block && confirmed_end_ <= offset) {
    const std::uint64_t start = block->offset;
    std::uint64_t end = 0;
    do {
      end = packet_walk_->input.offset();
      if (!packet_walk_->step()) return false;
    } while (block && block->header.is_link() && block->offset == end);
    confirmed_start_ = start;
    confirmed_end_ = end;
  }
  return confirmed_start_ <= offset && offset < confirmed_end_;
}

std::optional<PlacedGroup> GroupFinder::next() {
  while (true) {
    // A packet further on could still show a group that starts earlier.
    const auto is_settled = [&](std::uint64_t first) { return first == cursor_ || scanned_ >= first + kLargestGroup; };
    while (scanned_ < size_ && (seen_.empty() || !is_settled(seen_.begin()->first))) scan_on();
    if (seen_.empty()) return std::nullopt;
    const PlacedGroup group{seen_.begin()->second, seen_.begin()->first};
    seen_.erase(seen_.begin());
    if (!is_a_guess(group) || !lies_in_a_block(group.start)) return group;
  }
}

void GroupFinder::accept(const PlacedGroup& group) {
  cursor_ = group.end();
  scanned_ = std::max(scanned_, cursor_);
  seen_.erase(seen_.begin(), seen_.lower_bound(cursor_));
  walk_.reset();
  if (packet_walk_ && !packet_walk_->block && confirmed_end_ <= cursor_) packet_walk_.reset();
}

bool GroupFinder::starts_with_parity() {
  while (seen_.empty() && scanned_ < std::min(size_, kLargestGroup)) scan_on();
  return !seen_.empty();
}

}  // namespace huff::container::parity
