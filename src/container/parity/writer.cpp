#include "container/parity/writer.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "container/parity/loops/loops.hpp"
#include "platform/scale.hpp"

namespace huff::container::parity {
namespace {

/// A group ends before the first block with a full header from here on. A piece and a chain each add at most 8 MiB.
constexpr std::size_t kUsualData = scaled(16 << 20);

/// The burst that every group must survive: a sector, and half the parity's share of the frame, up to 8 MiB of that.
std::uint64_t least_burst(std::uint64_t frame_size, int percent) {
  return std::max<std::uint64_t>(
      512, std::min<std::uint64_t>(frame_size, kUsualData / 2) * static_cast<unsigned>(percent) / 200 + 1);
}

/// The packets' own fields take about 1.3% of the parity and 0.4% of the data. This allows for the second.
std::uint64_t allowance_for(std::uint64_t frame_size, int percent) {
  return frame_size / 1000 * (10 * static_cast<unsigned>(percent) + 9);
}

/// The longest burst that leaves each code enough shards, and a copy of each slice.
std::uint64_t longest_burst(const Group& group) {
  const std::size_t between_copies = (Group::kCopiesOfASlice - 1) * group.slices() - 1;
  // A burst may start in the last byte of a shard, and the last shard of the data is short.
  const std::size_t lacking = group.shard_size + group.data_shards() * group.shard_size - group.data_size;
  const std::uint64_t by_shards = std::max(group.packets() * group.shard_size, lacking) - lacking;
  return group.slices() > 1 ? std::min<std::uint64_t>(by_shards, between_copies * group.packet_size()) : by_shards;
}

}  // namespace

std::uint64_t most_parity_for(std::uint64_t size, int percent) {
  return (std::min<std::uint64_t>(size, UINT64_MAX / 2) / 100 + 1) * (static_cast<unsigned>(percent) + 1) + 4096;
}

// The last group may be short, and needs as much parity for a burst as a long one. So the first leaves it a reserve,
// which spares holding any output back.
Group plan_group(std::size_t data_size, std::optional<std::uint64_t> total, int percent, std::uint64_t frame_size,
                 std::uint64_t spent) {
  const std::uint64_t burst = least_burst(frame_size, percent);
  const std::uint64_t reserved = spent + (total ? 0 : burst * 3 / 2 + scaled(16 << 10));
  const std::uint64_t budget = std::max(allowance_for(frame_size, percent), reserved) - reserved;

  // Within the budget, the longest burst is best. Beyond it, the least size is.
  const auto merit_of = [&](const Group& group) {
    const auto size = static_cast<std::int64_t>(group.trailer_size());
    return std::cmp_less_equal(size, budget) ? static_cast<std::int64_t>(longest_burst(group)) : -size;
  };
  std::optional<Group> best;
  for (std::size_t shard_size = kSmallestShard; shard_size <= kLargestShard; shard_size *= 2) {
    // The fewer the codes, the more scattered damage each of them survives.
    bool is_enough = false;
    for (std::size_t codes = 1; codes <= Group::kMostCodes && !is_enough; ++codes) {
      for (Group group{data_size, shard_size, codes, 1, total}; group.keeps_the_rules() && !is_enough; ++group.rows) {
        if (longest_burst(group) < burst) continue;
        if (!best || merit_of(group) > merit_of(*best)) best = group;
        is_enough = group.trailer_size() > budget;
      }
    }
  }
  return best.value();
}

void Writer::start(const kernels::Kernel& kernel, int percent) {
  kernel_ = &kernel;
  percent_ = percent;
  data_size_ = 0;
  frame_size_ = spent_ = 0;
}

// A frame declares its parity at once, so that a reader that meets damage can point to it.
void Writer::write(Bytes elements, Sink& sink) {
  if (data_size_ >= kUsualData && !is_link_tag(elements[0])) close_group(std::nullopt, sink);
  add(elements, sink);
  if (frame_size_ != kFrameHeaderSize) return;
  const std::array share{static_cast<std::uint8_t>(percent_)};
  add(BlockHeader::of_parity(*kernel_, share).store(), sink);
  add(share, sink);
}

void Writer::finish(std::uint64_t total, Sink& sink) {
  close_group(total, sink);
  sink.write(end_marker(total));
}

// A small frame should not map a group's worth of memory, and a large one should not copy its data again and again.
void Writer::add(Bytes bytes, Sink& sink) {
  const std::size_t needed = data_size_ + bytes.size() + kLargestShard;
  if (needed > data_.size()) {
    platform::Pages larger(needed <= platform::kWorthHugePages / 4 ? 2 * needed : kLargestData + kLargestShard);
    std::copy_n(static_cast<std::uint8_t*>(data_.start()), data_size_, static_cast<std::uint8_t*>(larger.start()));
    data_ = std::move(larger);
  }
  assert(needed <= data_.size());
  const MutableBytes copy(static_cast<std::uint8_t*>(data_.start()) + data_size_, bytes.size());
  std::ranges::copy(bytes, copy.begin());
  data_size_ += bytes.size();
  frame_size_ += bytes.size();
  sink.write(copy);
}

void Writer::close_group(std::optional<std::uint64_t> total, Sink& sink) {
  Group group = plan_group(std::exchange(data_size_, 0), total, percent_, frame_size_, spent_);
  const Shards shards(*kernel_, group, {static_cast<std::uint8_t*>(data_.start()), data_.size()});
  group.hash = shards.hash();
  for (std::size_t number = 0; number < group.blocks(); ++number) {
    const MutableBytes block = block_.room(group.block_at(number + 1) - group.block_at(number));
    shards.write_block(group, number, block);
    sink.write(block);
  }
  spent_ += group.trailer_size();
}

}  // namespace huff::container::parity
