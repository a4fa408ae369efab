#include "container/parity/group.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "container/parity/loops/loops.hpp"
#include "container/parity/reed_solomon.hpp"
#include "kernels/checksum.hpp"

namespace huff::container::parity {
namespace {

constexpr std::size_t kNumberAt = 4;
constexpr std::size_t kShardLogAt = 6;
constexpr std::size_t kCodesAt = 7;
constexpr std::size_t kRowsAt = 8;
constexpr std::size_t kDataSizeAt = 9;
constexpr std::size_t kTotalAt = 13;
constexpr std::size_t kHashAt = 21;
constexpr std::size_t kHeadCheckAt = 29;

std::uint32_t head_check(const std::uint8_t* head) {
  return static_cast<std::uint32_t>(kernels::checksum_scalar(head, kHeadCheckAt, 0));
}

}  // namespace

bool Group::keeps_the_rules() const {
  return data_size >= 1 && data_size <= kLargestData && shard_size >= kSmallestShard && shard_size <= kLargestShard &&
         codes >= 1 && codes <= kMostCodes && rows >= 1 &&
         (data_shards() + codes - 1) / codes + rows <= kMostShardsInACode && trailer_size() <= kLargestTrailer &&
         block_at(1) <= kMaxBlockSize;
}

std::array<std::uint8_t, Group::kStoredSize> Group::store(std::size_t packet) const {
  std::array<std::uint8_t, kStoredSize> head{};
  std::ranges::copy(kPacketMagic, head.begin());
  store_le(&head[kNumberAt], static_cast<std::uint16_t>(packet));
  head[kShardLogAt] = static_cast<std::uint8_t>(std::countr_zero(shard_size));
  head[kCodesAt] = static_cast<std::uint8_t>(codes);
  head[kRowsAt] = static_cast<std::uint8_t>(rows);
  store_le(&head[kDataSizeAt], static_cast<std::uint32_t>(data_size));
  store_le(&head[kTotalAt], total.value_or(UINT64_MAX));
  store_le(&head[kHashAt], hash);
  store_le(&head[kHeadCheckAt], head_check(head.data()));
  return head;
}

std::optional<PacketHead> PacketHead::load(Bytes bytes) {
  if (bytes.size() < Group::kStoredSize || !std::ranges::equal(bytes.first(kPacketMagic.size()), kPacketMagic) ||
      load_le<std::uint32_t>(&bytes[kHeadCheckAt]) != head_check(bytes.data()) || bytes[kShardLogAt] > 16) {
    return std::nullopt;
  }
  const auto total = load_le<std::uint64_t>(&bytes[kTotalAt]);
  const PacketHead head{{load_le<std::uint32_t>(&bytes[kDataSizeAt]), std::size_t{1} << bytes[kShardLogAt],
                         bytes[kCodesAt], bytes[kRowsAt], total != UINT64_MAX ? std::optional(total) : std::nullopt,
                         load_le<std::uint64_t>(&bytes[kHashAt])},
                        load_le<std::uint16_t>(&bytes[kNumberAt])};
  return head.group.keeps_the_rules() && head.number < head.group.packets() ? std::optional(head) : std::nullopt;
}

ShardSum packet_sum(const kernels::Kernel& kernel, Bytes packet) {
  return static_cast<ShardSum>(kernel.checksum(packet.data(), packet.size() - sizeof(ShardSum), 0));
}

Shards::Shards(const kernels::Kernel& kernel, const Group& group, MutableBytes bytes)
    : kernel_(kernel),
      bytes_(bytes.first(group.data_shards() * group.shard_size)),
      size_(group.shard_size),
      codes_(group.codes),
      table_(group.data_shards() * sizeof(ShardSum)) {
  std::ranges::fill(bytes_.subspan(group.data_size), 0);
  for (std::size_t shard = 0; shard < group.data_shards(); ++shard) sum_again(shard);
}

void Shards::sum_again(std::size_t shard) {
  store_le(&table_[shard * sizeof(ShardSum)], static_cast<ShardSum>(kernel_.checksum((*this)[shard].data(), size_, 0)));
}

std::vector<MutableBytes> Shards::of_code(std::size_t code) const {
  std::vector<MutableBytes> shards;
  for (std::size_t shard = code; shard < bytes_.size() / size_; shard += codes_) shards.push_back((*this)[shard]);
  return shards;
}

void Shards::write_block(const Group& group, std::size_t number, MutableBytes block) const {
  std::ranges::fill(block, 0);
  const std::size_t first = number * group.packets_in_a_block();
  const std::size_t end = std::min(first + group.packets_in_a_block(), group.packets());
  const auto packet = [&](std::size_t i) {
    return block.subspan(group.packet_at(i) - group.block_at(number), group.packet_size());
  };
  for (std::size_t top = first; top < first + codes_; ++top) {
    std::vector<ParityShard> parity;
    for (std::size_t i = top; i < end; i += codes_)
      parity.push_back({i / codes_, packet(i).subspan(group.shard_at(), size_)});
    add_data(kernel_, of_code(group.code_of(top)), parity);
  }
  const std::size_t slice_size = group.sums_in_a_slice() * sizeof(ShardSum);
  for (std::size_t i = first; i < end; ++i) {
    const Bytes slice = table().subspan(std::min(i % group.slices() * slice_size, table_.size()));
    std::copy_n(slice.begin(), std::min(slice_size, slice.size()),
                std::ranges::copy(group.store(i), packet(i).begin()).out);
    store_le(packet(i).last(sizeof(ShardSum)).data(), packet_sum(kernel_, packet(i)));
  }
  std::ranges::copy(BlockHeader::of_parity(kernel_, block.subspan(BlockHeader::kSize)).store(), block.begin());
}

}  // namespace huff::container::parity
