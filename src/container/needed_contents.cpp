#include "container/needed_contents.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "container/history.hpp"

namespace huff::container {
namespace {

/// Smaller pages would spare a few tiny blocks, and take more memory for a long reach.
constexpr std::uint64_t kPage = 4096;

}  // namespace

std::uint64_t PlacedBlock::earliest() const {
  return frame_start() + earliest_source(block.position, block.requirements.reach_log);
}

void NeededContents::add_sources_of(const coder::Decoding& decoding, const PlacedBlock& far, Bytes payload) {
  const Arena::Scope scope(decoding.arena);
  try {
    for (const Extent& source : sources_of(decoding, far.block, payload)) {
      const std::uint64_t first = far.frame_start() + static_cast<std::uint64_t>(source.first);
      if (source.first < 0 || first >= range_start_) continue;
      const auto farthest = static_cast<std::size_t>(page_of(first));
      if (farthest >= is_needed_.size()) is_needed_.resize(farthest + 1);
      const auto nearest = static_cast<std::size_t>(page_of(std::min(first + source.size(), range_start_) - 1));
      for (std::size_t page = nearest; page <= farthest; ++page) is_needed_[page] = true;
    }
  } catch (const Error&) {
    return;
  }
}

bool NeededContents::has_any_of(const PlacedBlock& block) const {
  if (block.end() > range_start_) return true;
  const std::uint64_t end = std::min<std::uint64_t>(page_of(block.start) + 1, is_needed_.size());
  for (std::uint64_t page = page_of(block.end() - 1); page < end; ++page) {
    if (is_needed_[static_cast<std::size_t>(page)]) return true;
  }
  return false;
}

std::uint64_t NeededContents::page_of(std::uint64_t byte) const { return (range_start_ - 1) / kPage - byte / kPage; }

std::uint64_t NeededContents::start() const {
  return is_needed_.empty() ? range_start_ : ((range_start_ - 1) / kPage + 1 - is_needed_.size()) * kPage;
}

}  // namespace huff::container
