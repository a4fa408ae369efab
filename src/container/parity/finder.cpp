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

std::string_view as_text(Bytes bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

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
    if (scanned_ + at < cursor_ + before || group.end() > size_) continue;
    seen_.emplace(group.start, group);
    if (seen_.size() > kMostSeen) seen_.erase(seen_.rbegin()->first);
  }
  scanned_ = std::min(size_, scanned_ + kScannedAtOnce);
}

bool GroupFinder::lies_in_a_block(std::uint64_t offset) {
  if (!walk_) walk_.emplace(source_, cursor_);
  std::optional<Block>& block = walk_->block;
  try {
    while (block && walk_->input.offset() <= offset && (block = walk_->frames.next_block()))
      walk_->frames.skip_payload({});
  } catch (const Error&) {
    block.reset();
  }
  return block && offset > block->offset;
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
}

bool GroupFinder::starts_with_parity() {
  while (seen_.empty() && scanned_ < std::min(size_, kLargestGroup)) scan_on();
  return !seen_.empty();
}

}  // namespace huff::container::parity
