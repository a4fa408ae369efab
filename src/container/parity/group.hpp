// A frame with parity is a series of *groups*. Each is some whole elements of the frame, its *data*, and then a
// *trailer* of parity blocks. The data is cut into shards, which are dealt in turn to many codes, so a burst costs each
// only a few.
//
// A parity block is a row of *packets*. Damage may break the chain of headers, so each packet describes its whole
// group, and can be found and checked by itself. It also has a parity shard, and a slice of the checksums of the data's
// shards. docs/format.md has the rules.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "container/format.hpp"

namespace huff::container::parity {

constexpr std::array<std::uint8_t, 4> kPacketMagic{0xD1, 0x9E, 0x5A, 0xC7};
constexpr std::size_t kLargestShard = 4096;
constexpr std::size_t kLargestData = std::size_t{32} << 20;
constexpr std::size_t kLargestTrailer = std::size_t{32} << 20;

using ShardSum = std::uint32_t;

struct Group {
  static constexpr std::size_t kStoredSize = 33;  ///< At the start of each packet.
  static constexpr std::size_t kMostCodes = 128;
  static constexpr std::size_t kRowsInABlock = 16;
  static constexpr std::size_t kCopiesOfASlice = 4;

  std::size_t data_size = 0;
  std::size_t shard_size = 0;
  std::size_t codes = 0;
  std::size_t rows = 0;                  ///< The parity shards of each code.
  std::optional<std::uint64_t> total{};  ///< If the trailer ends with the frame's end marker.
  std::uint64_t hash = 0;                ///< Of the table of checksums.

  [[nodiscard]] std::size_t data_shards() const { return (data_size + shard_size - 1) / shard_size; }
  [[nodiscard]] std::size_t packets() const { return codes * rows; }
  [[nodiscard]] std::size_t blocks() const { return (rows + kRowsInABlock - 1) / kRowsInABlock; }
  [[nodiscard]] std::size_t packets_in_a_block() const { return codes * kRowsInABlock; }

  /// The packets go on with the turns of the data's shards.
  [[nodiscard]] std::size_t code_of(std::size_t packet) const { return (data_shards() + packet) % codes; }

  [[nodiscard]] std::size_t slices() const { return std::max<std::size_t>(packets() / kCopiesOfASlice, 1); }
  [[nodiscard]] std::size_t sums_in_a_slice() const { return (data_shards() + slices() - 1) / slices(); }

  // Places in a packet.
  [[nodiscard]] std::size_t shard_at() const { return kStoredSize + sums_in_a_slice() * sizeof(ShardSum); }
  [[nodiscard]] std::size_t packet_size() const { return shard_at() + shard_size + sizeof(ShardSum); }

  // Places in the trailer.
  [[nodiscard]] std::size_t packet_at(std::size_t packet) const {
    return (packet / packets_in_a_block() + 1) * BlockHeader::kSize + packet * packet_size();
  }
  [[nodiscard]] std::size_t block_at(std::size_t block) const {
    return block * BlockHeader::kSize + std::min(block * packets_in_a_block(), packets()) * packet_size();
  }
  [[nodiscard]] std::size_t trailer_size() const { return block_at(blocks()) + (total ? kEndMarkerSize : 0); }

  [[nodiscard]] bool keeps_the_rules() const;

  [[nodiscard]] std::array<std::uint8_t, kStoredSize> store(std::size_t packet) const;

  bool operator==(const Group&) const = default;
};

/// What the start of a packet says.
struct PacketHead {
  Group group;
  std::size_t number;

  /// Nothing unless it passes its check and keeps the rules.
  static std::optional<PacketHead> load(Bytes bytes);
};

/// The data of a group in memory, filled up with zeros to whole shards.
class Shards {
 public:
  Shards(const kernels::Kernel& kernel, const Group& group, MutableBytes bytes);

  [[nodiscard]] MutableBytes operator[](std::size_t shard) const { return bytes_.subspan(shard * size_, size_); }
  [[nodiscard]] std::vector<MutableBytes> of_code(std::size_t code) const;

  /// As it is stored, from the bytes as they were when they were last summed.
  [[nodiscard]] Bytes table() const { return table_; }
  [[nodiscard]] ShardSum sum_of(std::size_t shard) const {
    return load_le<ShardSum>(&table_[shard * sizeof(ShardSum)]);
  }
  [[nodiscard]] std::uint64_t hash() const { return kernel_.checksum(table_.data(), table_.size(), 0); }
  void sum_again(std::size_t shard);

  /// Fills `block`, which must have its size, with a parity block of the group.
  void write_block(const Group& group, std::size_t number, MutableBytes block) const;

 private:
  const kernels::Kernel& kernel_;
  MutableBytes bytes_;
  std::size_t size_;
  std::size_t codes_;
  std::vector<std::uint8_t> table_;
};

/// The checksum that ends a packet, given all of that.
ShardSum packet_sum(const kernels::Kernel& kernel, Bytes packet);

}  // namespace huff::container::parity
