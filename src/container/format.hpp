// The fixed fields of a frame. docs/format.md is the specification.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "models/far_copies/format.hpp"
#include "models/model.hpp"

namespace huff::container {

constexpr std::array<std::uint8_t, 4> kMagic{0x89, 'H', 'U', 'F'};
constexpr std::uint8_t kVersion = 1;
constexpr std::uint8_t kRecordVersion = 2;  ///< A frame that is one link, with a dictionary and no end marker.
constexpr std::array kFrameHeader{kMagic[0], kMagic[1], kMagic[2], kMagic[3], kVersion};
constexpr std::size_t kFrameHeaderSize = kFrameHeader.size();

/// Stands where the next block's model would. It is not zero, so a cut file padded with zeros never looks whole.
constexpr std::uint8_t kEndTag = 0xFF;
constexpr std::size_t kEndMarkerSize = 1 + sizeof(std::uint64_t);

std::array<std::uint8_t, kEndMarkerSize> end_marker(std::uint64_t total);

constexpr std::size_t kMaxBlockSize = std::size_t{8} << 20;

using models::kMarker;
using models::kPayloadCheckSize;

/// Whether this release knows the model of a block. A newer one may write higher numbers.
bool is_known(models::Number model);

/// Within a chain, these four values stand where a model would, and start the short header of a link.
constexpr models::Number kFirstLinkTag = 0xF0;
constexpr bool is_link_tag(std::uint8_t byte) { return byte >= kFirstLinkTag && byte < kFirstLinkTag + 4; }
constexpr std::size_t link_header_size(std::uint8_t tag) { return std::size_t{7} + tag - kFirstLinkTag; }

struct BlockHeader {
  static constexpr std::size_t kSize = 14;  ///< Unless it is a link's.
  using Stored = std::array<std::uint8_t, kSize>;

  models::Number model;
  std::uint32_t size;
  std::uint32_t payload_size;
  std::uint64_t checksum;

  /// With the tag for the shortest header that holds the sizes.
  static BlockHeader of_link(const kernels::Kernel& kernel, Bytes contents, std::uint64_t position,
                             std::size_t payload_size);

  static BlockHeader of_parity(const kernels::Kernel& kernel, Bytes payload);

  [[nodiscard]] bool is_parity() const { return model == models::kParityBlock; }
  [[nodiscard]] bool is_link() const { return is_link_tag(model); }
  [[nodiscard]] std::size_t own_size() const { return is_link() ? link_header_size(model) : kSize; }
  [[nodiscard]] std::size_t stored_size() const { return own_size() + payload_size; }

  /// The first `own_size()` bytes count.
  [[nodiscard]] Stored store() const;

  /// Nothing if the header fails its own check, which tells a damaged model number from a newer one.
  static std::optional<BlockHeader> load(std::span<const std::uint8_t, kSize> stored);

  /// Nothing unless the bytes start with the whole header of a link.
  static std::optional<BlockHeader> load_link(Bytes bytes);
};

/// What a file names its dictionary by: 24 bits of a hash.
using DictionaryId = std::uint32_t;
constexpr std::size_t kDictionaryIdSize = 3;

/// All of a record but its payload.
struct RecordHeader {
  static constexpr std::size_t kBeforeLink = kFrameHeaderSize + kDictionaryIdSize + 1;
  static constexpr std::size_t kLargestSize = kBeforeLink + link_header_size(kFirstLinkTag + 3);

  DictionaryId dictionary;
  BlockHeader link;

  [[nodiscard]] std::size_t stored_size() const { return kBeforeLink + link.stored_size(); }

  /// What comes before the link. It ends in a check, since no end marker confirms the link's size.
  [[nodiscard]] std::array<std::uint8_t, kBeforeLink> store_start() const;

  /// How many bytes one that starts like this takes at least. Once they are there, asking again may give more.
  static std::size_t size_of(Bytes start) {
    const bool has_a_link = start.size() > kBeforeLink && is_link_tag(start[kBeforeLink]);
    return kBeforeLink + (has_a_link ? link_header_size(start[kBeforeLink]) : 1);
  }

  /// Nothing unless the bytes start with a whole one that passes its check.
  static std::optional<RecordHeader> load(Bytes bytes);

  /// The same if that record is all of the bytes. Readers have short cuts for it.
  static std::optional<RecordHeader> load_lone(Bytes bytes) {
    const std::optional<RecordHeader> record = load(bytes);
    return record && record->stored_size() == bytes.size() ? record : std::nullopt;
  }
};

/// Seeding with the block's position among the frame's original bytes makes a moved block fail.
std::uint64_t block_checksum(const kernels::Kernel& kernel, Bytes block, std::uint64_t position);

/// A far block's payload starts with a check of the rest, so that salvage can tell it intact without its sources. So
/// does that of an extensible block, so that a newer child can be told from damage.
std::uint32_t payload_check(const kernels::Kernel& kernel, const BlockHeader& header, Bytes rest);

/// That rest, or all of a payload that has no check. Throws Malformed if the check fails.
Bytes checked_payload(const kernels::Kernel& kernel, const BlockHeader& header, Bytes payload);

}  // namespace huff::container
