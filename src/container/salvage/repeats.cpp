#include "container/salvage/repeats.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace huff::container::salvaging {
namespace {

constexpr std::size_t kMostBlocks = 64;

}  // namespace

void Repeats::add(const BlockHeader& header, const Place& at) {
  if (!blocks_.empty() && at.position < blocks_.back().end.position) clear();
  if (blocks_.empty()) first_offset_ = at.offset;
  blocks_.push_back({header.checksum, at, {at.offset + header.stored_size(), at.position + header.size}});
  if (blocks_.size() > kMostBlocks) blocks_.pop_front();
}

// A first block may always start another frame.
bool Repeats::has(const BlockHeader& header) const {
  return std::ranges::any_of(
      blocks_, [&](const Seen& seen) { return seen.checksum == header.checksum && seen.start.position > 0; });
}

// Another frame needs room for all that comes before the block, though that may have compressed better there. And only
// another frame can have a different block at a position that has been seen.
std::optional<std::uint64_t> Repeats::last_repeated(Inspector& inspector, std::uint64_t offset,
                                                    std::uint64_t frame_reaches) const {
  std::optional<BlockHeader> header = inspector.header_at(offset);
  auto seen = header ? std::ranges::find(blocks_, header->checksum, &Seen::checksum) : blocks_.end();
  if (seen == blocks_.end()) return std::nullopt;
  if (offset > frame_reaches + (seen->start.offset - first_offset_) / 2) return std::nullopt;
  while (true) {
    const std::uint64_t next = offset + header->stored_size();
    const std::uint64_t position = seen->end.position;
    header = inspector.header_at(next);
    if (!header || ++seen == blocks_.end() || seen->start.position != position) return offset;
    if (header->checksum != seen->checksum) return std::nullopt;
    offset = next;
  }
}

}  // namespace huff::container::salvaging
