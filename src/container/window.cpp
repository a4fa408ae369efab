#include "container/window.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

namespace huff::container {

std::shared_ptr<const platform::Pages> Window::take_buffer(std::size_t size) {
  constexpr std::size_t kMostSpares = 16;  // More than the default reach needs.
  if (!spares_) {
    spares_ = std::make_shared<Spares>();
    spares_->buffers.reserve(kMostSpares);
  }
  auto buffer = std::make_unique<platform::Pages>();
  for (const std::scoped_lock lock(spares_->mutex); buffer->size() < size && !spares_->buffers.empty();) {
    *buffer = std::move(spares_->buffers.back());
    spares_->buffers.pop_back();
  }
  if (buffer->size() < size) *buffer = platform::Pages(size);
  return {buffer.release(), [spares = spares_](platform::Pages* used) {
            const std::unique_ptr<platform::Pages> owner(used);
            const std::scoped_lock lock(spares->mutex);
            if (spares->buffers.size() < kMostSpares) spares->buffers.push_back(std::move(*used));
          }};
}

// Small pieces share a buffer. It has as much to spare as the window already holds, so the buffers grow geometrically,
// even if each piece fills little of the room that it asks for.
MutableBytes Window::room(std::size_t size, std::size_t kept) {
  if (size > free_.size()) {
    const Bytes start = std::exchange(free_, {}).first(kept);
    const std::uint64_t held = segments_.empty() ? 0 : segments_.back().end() - segments_.front().start;
    if (kept == 0) newest_.reset();
    const auto shared_size = static_cast<std::size_t>(std::min<std::uint64_t>(size + held, platform::kHugePage));
    const auto outgrown = std::exchange(newest_, take_buffer(std::max(size, shared_size)));
    free_ = {static_cast<std::uint8_t*>(newest_->start()), newest_->size()};
    std::ranges::copy(start, free_.begin());
  }
  return free_.first(size);
}

Segment Window::add(std::uint64_t start, Bytes bytes) {
  Segment added{start, bytes, nullptr};
  if (bytes.data() == free_.data()) {
    added.owner = newest_;
    free_ = free_.subspan(bytes.size());
  }
  Segment* const last = segments_.empty() ? nullptr : &segments_.back();
  if (last != nullptr && last->end() == start && last->owner == added.owner &&
      &last->bytes.back() + 1 == bytes.data()) {
    last->bytes = {last->bytes.data(), last->bytes.size() + bytes.size()};
  } else {
    segments_.push_back(added);
  }
  return added;
}

// With nothing to keep, the next piece starts at the front of a buffer, which is likely to be in the cache.
void Window::forget_before(std::uint64_t start) {
  segments_.erase(segments_.begin(), std::ranges::upper_bound(segments_, start, {}, &Segment::end));
  if (!segments_.empty()) return;
  free_ = {};
  newest_.reset();
}

}  // namespace huff::container
