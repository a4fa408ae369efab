#include "container/parity/mended_file.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>

#include "platform/scale.hpp"

namespace huff::container::parity {
namespace {

constexpr std::size_t kMostKept = scaled(6 << 20);
constexpr std::size_t kBookkeeping = 128;  ///< For each patch.

std::size_t memory_of(const Mending& mending) { return mending.size + (mending.patches.size() + 1) * kBookkeeping; }

}  // namespace

// A few forged bytes can stand for a large group. So guesses that fail may only read as much as the file has.
MendedFile::MendedFile(const kernels::Kernel& kernel, Source& source) : source_(source), mender_(kernel, source) {
  GroupFinder finder(source);
  std::uint64_t wasted = 0;
  while (const std::optional<PlacedGroup> group = finder.next()) {
    const bool is_a_guess = finder.is_a_guess(*group);
    if (is_a_guess && wasted > random_access_size()) continue;
    Mending mending = mender_.mend(*group);
    const std::uint64_t size = group->end() - group->start;
    if (is_a_guess && 2 * mending.proven_shards <= group->data_shards()) {
      wasted += size;
      continue;
    }
    finder.accept(*group);
    if (!mending.is_complete && broken_bytes_ == 0) first_broken_ = group->start;
    (mending.is_complete ? whole_bytes_ : broken_bytes_) += size;
    mended_bytes_ += mending.wrong_bytes;
    if (mending.patches.empty()) continue;
    damaged_.push_back(*group);
    if (kept_size_ + memory_of(mending) <= kMostKept) keep(damaged_.size() - 1, std::move(mending));
  }
}

void MendedFile::keep(std::size_t number, Mending mending) {
  kept_size_ += memory_of(mending);
  kept_.emplace(number, std::move(mending));
}

// Readers mostly go forward, so the patches that lie furthest from this one make way.
const Mending& MendedFile::mending_of(std::size_t number) {
  if (!kept_.contains(number)) {
    while (kept_size_ > kMostKept / 2) {
      const auto dropped = kept_.begin()->first < number ? kept_.begin() : std::prev(kept_.end());
      kept_size_ -= memory_of(dropped->second);
      kept_.erase(dropped);
    }
    keep(number, mender_.mend(damaged_[number]));
  }
  return kept_.at(number);
}

std::size_t MendedFile::read(std::uint64_t offset, MutableBytes buffer) {
  if (offset >= random_access_size()) return 0;
  buffer =
      buffer.first(static_cast<std::size_t>(std::min<std::uint64_t>(buffer.size(), random_access_size() - offset)));
  const std::size_t count = source_.read(offset, buffer);
  const std::uint64_t end = offset + count;
  auto group = std::ranges::upper_bound(damaged_, offset, {}, &PlacedGroup::end);
  for (; group != damaged_.end() && group->start < end; ++group) {
    const auto& patches = mending_of(static_cast<std::size_t>(group - damaged_.begin())).patches;
    auto patch = patches.upper_bound(offset);
    if (patch != patches.begin()) --patch;
    for (; patch != patches.end() && patch->first < end; ++patch) {
      const auto& [start, bytes] = *patch;
      const std::uint64_t from = std::max(start, offset);
      const std::uint64_t to = std::min(start + bytes.size(), end);
      if (from < to)
        std::copy_n(&bytes[static_cast<std::size_t>(from - start)], to - from,
                    &buffer[static_cast<std::size_t>(from - offset)]);
    }
  }
  return count;
}

}  // namespace huff::container::parity
