#include "container/history.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "container/input.hpp"
#include "platform/scale.hpp"

namespace huff::container {
namespace {

Bytes from(const Segment& segment, std::uint64_t start, std::size_t size) {
  const Bytes rest = segment.bytes.subspan(static_cast<std::size_t>(start - segment.start));
  return rest.first(std::min(size, rest.size()));
}

}  // namespace

History& History::with(std::span<const Segment> segments, std::uint64_t origin, const Base* base,
                       const Turns::Turn* turn) {
  segments_ = segments;
  origin_ = origin;
  turn_ = turn;
  filled_ = turn != nullptr ? 0 : UINT64_MAX;
  base_ = base;
  read_ = {};
  return *this;
}

Bytes History::view(models::far_copies::Position position, std::size_t size) {
  if (position < 0) {
    const auto before = static_cast<std::uint64_t>(-position);
    return base_ != nullptr && before <= base_->size() ? view_of_base(base_->size() - before, size) : Bytes();
  }
  const std::uint64_t start = origin_ + static_cast<std::uint64_t>(position);
  if (start + size > filled_) filled_ = turn_->wait_up_to(start + size);
  const auto segment = std::ranges::upper_bound(segments_, start, {}, &Segment::end);
  return segment != segments_.end() && segment->start <= start ? from(*segment, start, size) : Bytes();
}

// Short copies follow each other closely, so a read takes some more on both sides.
Bytes History::view_of_base(std::uint64_t offset, std::size_t size) {
  constexpr std::size_t kBefore = 256;
  constexpr std::size_t kLeastRead = scaled(4096);
  constexpr std::size_t kMostRead = scaled(256 << 10);
  if (offset < read_.start || offset >= read_.end()) {
    const std::uint64_t start = offset - std::min<std::uint64_t>(offset, kBefore);
    const std::uint64_t count =
        std::min<std::uint64_t>(kBefore + std::clamp(size, kLeastRead, kMostRead), base_->size() - start);
    read_ = {};
    read_ = {start, bytes_at(base_->source(), start, static_cast<std::size_t>(count), buffer_), nullptr};
  }
  return from(read_, offset, size);
}

std::uint64_t earliest_source(std::uint64_t position, int reach_log) {
  const std::uint64_t reach = std::uint64_t{1} << reach_log;
  return position - std::min(position % (4 * reach), reach);
}

}  // namespace huff::container
