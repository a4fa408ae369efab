#include "container/salvage/edges.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace huff::container::salvaging {
namespace {

/// A sector of zeros is damage in plain view. Fewer may be what a tar puts around its files.
constexpr std::uint64_t kSector = 512;

bool has_only_zeros(Inspector& inspector, std::uint64_t offset, std::uint64_t count) {
  for (std::uint64_t done = 0; done < count; done += BlockHeader::kSize) {
    const Bytes bytes = inspector.glance(offset + done);
    const auto wanted = static_cast<std::size_t>(std::min<std::uint64_t>(bytes.size(), count - done));
    if (std::ranges::any_of(bytes.first(wanted), [](std::uint8_t byte) { return byte != 0; })) return false;
  }
  return true;
}

/// The bytes of the gap that are left if `before` lacks an end marker and `after` a frame header.
std::uint64_t room_between(const Place& before, const Stretch& after) {
  const std::uint64_t taken = before.offset + kEndMarkerSize + kFrameHeaderSize;
  return after.start.offset - std::min(after.start.offset, taken);
}

/// Whether `after` has intact blocks that look appended where a crash had cut the frame of `before` short.
bool follows_a_crash(const Stretch& before, const Stretch& after) {
  const Place claimed = before.claimed_before(after.start.offset);
  return after.bytes > 0 && room_between(claimed, after) == 0 && (after.is_open || after.end.offset > claimed.offset);
}

}  // namespace

bool has_bare_start(Inspector& inspector, const Stretch& before, const Stretch& after) {
  if (after.start.position > 0 || follows_a_crash(before, after)) return false;
  const std::uint64_t count = std::min(room_between(before.end, after), kSector);
  return !has_only_zeros(inspector, after.start.offset - count, count);
}

bool has_bare_end(Inspector& inspector, const Stretch& before, const Stretch& after) {
  const std::uint64_t end = before.end.offset;  // It may lie inside the end marker.
  const std::uint64_t count = std::min(room_between(before.end, after), kSector);
  if (before.is_open || has_only_zeros(inspector, end + kEndMarkerSize, count)) return false;
  return inspector.glance(end)[0] != kMagic[0] && !inspector.header_at(end + kFrameHeaderSize);
}

DamagedHeader::DamagedHeader(Inspector& inspector, const Stretch& before) : start_(before.claimed_before(UINT64_MAX)) {
  if (!before.is_open) start_.offset += kFrameHeaderSize;
  std::ranges::copy(inspector.glance(start_.offset), stored_.begin());
}

bool DamagedHeader::leads_to(const Place& place) const {
  constexpr std::size_t kBytesBeforeChecksum = 8;
  constexpr int kMostWrongBytes = 2;
  const std::uint64_t size = place.position - start_.position;
  const std::uint64_t payload_size = place.offset - start_.offset - BlockHeader::kSize;
  if (size > kMaxBlockSize || payload_size > size) return false;
  const BlockHeader guess{stored_[0], static_cast<std::uint32_t>(size), static_cast<std::uint32_t>(payload_size), 0};
  const BlockHeader::Stored expected = guess.store();
  int wrong = 0;
  for (std::size_t i = 0; i < kBytesBeforeChecksum; ++i) wrong += expected[i] != stored_[i] ? 1 : 0;
  return wrong <= kMostWrongBytes;
}

}  // namespace huff::container::salvaging
