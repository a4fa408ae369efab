#include "container/base.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <utility>

#include "container/input.hpp"

namespace huff::container {
namespace {

using models::far_copies::Anchor;

/// The hash takes the base in steps of this size. It is part of the format.
constexpr std::size_t kHashedAtOnce = std::size_t{1} << 20;

/// The table takes 32 MiB at most. A base with more anchors than would fill half of it keeps an even share of them.
constexpr int kMostIndexBits = 22;

std::span<Anchor> thinned_out(std::span<Anchor> anchors, std::uint64_t base_size) {
  const std::uint64_t most = (std::uint64_t{kHashedAtOnce} << (kMostIndexBits - 1)) / base_size + 1;
  if (anchors.size() <= most) return anchors;
  const std::uint64_t kept_of_65536 = (most << 16) / anchors.size();
  const auto is_dropped = [=](const Anchor& one) { return (one.hash >> 24 & 0xFFFF) > kept_of_65536; };
  return {anchors.begin(), std::remove_if(anchors.begin(), anchors.end(), is_dropped)};
}

}  // namespace

void Base::scan(const kernels::Kernel& kernel, bool with_anchors) {
  platform::SparseBuffer<std::uint8_t> buffer;
  Arena arena;
  models::far_copies::AnchorTable table;
  table.reset(64 - std::countl_zero(size_), kMostIndexBits);
  std::uint64_t hash = 0;
  for (std::uint64_t start = 0; start < size_; start += kHashedAtOnce) {
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(kHashedAtOnce, size_ - start));
    const Bytes bytes = bytes_at(source_, start, count, buffer);
    hash = kernel.checksum(bytes.data(), bytes.size(), hash);
    if (!with_anchors) continue;
    const Arena::Scope scope(arena);
    table.exchange(thinned_out(models::far_copies::find_anchors(bytes, true, {kernel, arena}), size_),
                   static_cast<std::int64_t>(start));
  }
  fingerprint_ = {size_, hash};
  if (with_anchors) anchors_ = std::move(table);
}

Fingerprint Base::fingerprint(const kernels::Kernel& kernel) {
  const std::scoped_lock lock(mutex_);
  if (!fingerprint_) scan(kernel, false);
  return fingerprint_.value();
}

const models::far_copies::AnchorTable& Base::anchors(const kernels::Kernel& kernel) {
  const std::scoped_lock lock(mutex_);
  if (!anchors_) scan(kernel, true);
  return anchors_.value();
}

}  // namespace huff::container
