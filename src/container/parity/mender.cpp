#include "container/parity/mender.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "container/parity/reed_solomon.hpp"

namespace huff::container::parity {

class Mender::Attempt {
 public:
  Attempt(Mender& owner, const PlacedGroup& group)
      : owner_(owner),
        kernel_(owner.kernel_),
        group_(group),
        shards_(kernel_, group, read_data()),
        sums_(group.data_shards()),
        intact_packets_(group.codes) {}

  Mending run() && {
    if (shards_.hash() != group_.hash) {
      read_packets();
      for (std::size_t code = 0; code < group_.codes; ++code) mend_code(code);
    }
    mending_.is_complete = shards_.hash() == group_.hash;
    for (std::size_t shard = 0; shard < sums_.size(); ++shard)
      mending_.proven_shards += mending_.is_complete || is_proven(shard) ? 1U : 0U;
    for (const std::size_t shard : restored_) {
      if (mending_.is_complete || is_proven(shard)) patch_shard(shard);
    }
    if (mending_.is_complete) mend_trailer();
    return std::move(mending_);
  }

 private:
  MutableBytes read_data() {
    const MutableBytes room = owner_.data_.room(group_.data_size + kLargestShard);
    read_exactly(owner_.source_, group_.start, room.first(group_.data_size));
    return room;
  }

  /// It lasts until the next call.
  Bytes stored_at(std::uint64_t offset, std::size_t size) {
    return bytes_at(owner_.source_, offset, size, owner_.stored_);
  }

  [[nodiscard]] bool is_proven(std::size_t shard) const { return sums_[shard] == shards_.sum_of(shard); }

  /// Finds the intact packets, and takes their slices of the table.
  void read_packets() {
    for (std::size_t number = 0; number < group_.packets(); ++number) {
      const Bytes packet = stored_at(group_.trailer_start() + group_.packet_at(number), group_.packet_size());
      if (!std::ranges::equal(packet.first(Group::kStoredSize), group_.store(number)) ||
          packet_sum(kernel_, packet) != load_le<ShardSum>(packet.last(sizeof(ShardSum)).data())) {
        continue;
      }
      intact_packets_[group_.code_of(number)].push_back(number);
      const std::size_t first = number % group_.slices() * group_.sums_in_a_slice();
      for (std::size_t i = 0; i < group_.sums_in_a_slice() && first + i < sums_.size(); ++i)
        sums_[first + i] = load_le<ShardSum>(&packet[Group::kStoredSize + i * sizeof(ShardSum)]);
    }
  }

  // A shard whose checksum is lost too is most likely intact. It is restored all the same if there is parity to spare.
  void mend_code(std::size_t code) {
    const std::vector<std::size_t>& packets = intact_packets_[code];
    const std::vector<MutableBytes> data = shards_.of_code(code);
    const auto shard_in = [&](std::size_t column) { return code + column * group_.codes; };
    std::vector<std::size_t> lost;
    for (std::size_t column = 0; column < data.size(); ++column) {
      if (sums_[shard_in(column)] && !is_proven(shard_in(column))) lost.push_back(column);
    }
    if (lost.size() > packets.size()) return;
    for (std::size_t column = data.size(); column-- > 0 && lost.size() < packets.size();) {
      if (!sums_[shard_in(column)]) lost.push_back(column);
    }
    if (lost.empty()) return;

    const MutableBytes room = owner_.made_.room(lost.size() * group_.shard_size);
    std::vector<ParityShard> parity;
    for (std::size_t i = 0; i < lost.size(); ++i) {
      parity.push_back({packets[i] / group_.codes, room.subspan(i * group_.shard_size, group_.shard_size)});
      read_exactly(owner_.source_, group_.trailer_start() + group_.packet_at(packets[i]) + group_.shard_at(),
                   parity[i].bytes);
    }
    restore_data(kernel_, data, lost, parity);
    for (const std::size_t column : lost) shards_.sum_again(restored_.emplace_back(shard_in(column)));
  }

  void patch_shard(std::size_t shard) {
    const std::size_t offset = shard * group_.shard_size;
    patch(group_.start + offset, shards_[shard].first(std::min(group_.shard_size, group_.data_size - offset)));
  }

  void mend_trailer() {
    for (std::size_t number = 0; number < group_.blocks(); ++number) {
      const std::uint64_t offset = group_.trailer_start() + group_.block_at(number);
      const Bytes block = stored_at(offset, group_.block_at(number + 1) - group_.block_at(number));
      const BlockHeader::Stored header = BlockHeader::of_parity(kernel_, block.subspan(BlockHeader::kSize)).store();
      // A block that was written in the place of another has a sound header too.
      if (std::ranges::equal(block.first(header.size()), header) &&
          std::ranges::equal(block.subspan(header.size(), Group::kStoredSize),
                             group_.store(number * group_.packets_in_a_block()))) {
        continue;
      }
      const MutableBytes made = owner_.made_.room(block.size());
      shards_.write_block(group_, number, made);
      patch(offset, made);
    }
    if (group_.total) patch(group_.end() - kEndMarkerSize, end_marker(*group_.total));
  }

  /// Only what lies between the first and the last byte that differ is kept.
  void patch(std::uint64_t offset, Bytes right) {
    const Bytes stored = stored_at(offset, right.size());
    const auto first = std::ranges::mismatch(right, stored).in1;
    if (first == right.end()) return;
    const auto end = std::mismatch(right.rbegin(), right.rend(), stored.rbegin()).first.base();
    mending_.patches.emplace(offset + static_cast<std::uint64_t>(first - right.begin()), std::vector(first, end));
    mending_.size += static_cast<std::size_t>(end - first);
    mending_.wrong_bytes += std::inner_product(right.begin(), right.end(), stored.begin(), std::uint64_t{0},
                                               std::plus{}, std::not_equal_to{});
  }

  Mender& owner_;
  const kernels::Kernel& kernel_;
  const PlacedGroup& group_;
  Shards shards_;
  std::vector<std::optional<ShardSum>> sums_;             ///< As the packets have them.
  std::vector<std::vector<std::size_t>> intact_packets_;  ///< For each code.
  std::vector<std::size_t> restored_;
  Mending mending_;
};

Mending Mender::mend(const PlacedGroup& group) { return Attempt(*this, group).run(); }

}  // namespace huff::container::parity
