#include "container/format.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "kernels/checksum.hpp"
#include "models/list.hpp"

namespace huff::container {
namespace {

constexpr std::size_t kSizeAt = 1;
constexpr std::size_t kPayloadSizeAt = 4;
constexpr std::size_t kCheckAt = 7;
constexpr std::size_t kChecksumAt = 8;
constexpr std::size_t kSizeBytes = 3;
constexpr std::size_t kChecksumBytes = 6;

std::uint8_t header_check(Bytes stored) {
  return static_cast<std::uint8_t>(kernels::checksum_scalar(stored.data(), kCheckAt, 0));
}

// A link has its two sizes, less one, in fields of 8, 12, 16 or 20 bits, and then the low half of its checksum.
constexpr std::size_t kLinkChecksumBytes = 4;
constexpr std::size_t bits_in_a_size(std::uint8_t tag) { return 8 + 4 * (std::size_t{tag} - kFirstLinkTag); }

std::uint8_t record_check(DictionaryId dictionary, Bytes link) {
  return static_cast<std::uint8_t>(
      kernels::checksum_scalar(link.data(), link_header_size(link[0]) - kLinkChecksumBytes, dictionary));
}

}  // namespace

std::array<std::uint8_t, kEndMarkerSize> end_marker(std::uint64_t total) {
  std::array<std::uint8_t, kEndMarkerSize> marker{kEndTag};
  store_le(&marker[1], total);
  return marker;
}

bool is_known(models::Number model) { return model <= models::kNewestNumber; }

BlockHeader BlockHeader::of_link(const kernels::Kernel& kernel, Bytes contents, std::uint64_t position,
                                 std::size_t payload_size) {
  models::Number tag = kFirstLinkTag;
  while ((std::max(contents.size(), payload_size) - 1) >> bits_in_a_size(tag) != 0) ++tag;
  return {tag, static_cast<std::uint32_t>(contents.size()), static_cast<std::uint32_t>(payload_size),
          static_cast<std::uint32_t>(block_checksum(kernel, contents, position))};
}

BlockHeader BlockHeader::of_parity(const kernels::Kernel& kernel, Bytes payload) {
  return {models::kParityBlock, 0, static_cast<std::uint32_t>(payload.size()), block_checksum(kernel, payload, 0)};
}

BlockHeader::Stored BlockHeader::store() const {
  Stored stored{model};
  if (is_link()) {
    store_le(&stored[kSizeAt], std::uint64_t{payload_size - 1} << bits_in_a_size(model) | (size - 1));
    store_le(&stored[own_size() - kLinkChecksumBytes], static_cast<std::uint32_t>(checksum));
    return stored;
  }
  store_le<std::uint32_t, kSizeBytes>(&stored[kSizeAt], size);
  store_le<std::uint32_t, kSizeBytes>(&stored[kPayloadSizeAt], payload_size);
  stored[kCheckAt] = header_check(stored);
  store_le<std::uint64_t, kChecksumBytes>(&stored[kChecksumAt], checksum);
  return stored;
}

std::optional<BlockHeader> BlockHeader::load(std::span<const std::uint8_t, kSize> stored) {
  if (stored[0] == 0 || stored[kCheckAt] != header_check(stored)) return std::nullopt;
  return BlockHeader{stored[0], load_le<std::uint32_t, kSizeBytes>(&stored[kSizeAt]),
                     load_le<std::uint32_t, kSizeBytes>(&stored[kPayloadSizeAt]),
                     load_le<std::uint64_t, kChecksumBytes>(&stored[kChecksumAt])};
}

std::optional<BlockHeader> BlockHeader::load_link(Bytes bytes) {
  if (bytes.empty() || !is_link_tag(bytes[0]) || bytes.size() < link_header_size(bytes[0])) return std::nullopt;
  const std::size_t bits = bits_in_a_size(bytes[0]);
  const std::uint64_t sizes = load_le<std::uint32_t>(&bytes[kSizeAt]) | std::uint64_t{bytes[kSizeAt + 4]} << 32;
  const auto field = [&](std::size_t shift) { return static_cast<std::uint32_t>(sizes >> shift) % (1U << bits) + 1; };
  return BlockHeader{bytes[0], field(0), field(bits),
                     load_le<std::uint32_t>(&bytes[link_header_size(bytes[0]) - kLinkChecksumBytes])};
}

std::array<std::uint8_t, RecordHeader::kBeforeLink> RecordHeader::store_start() const {
  std::array<std::uint8_t, kBeforeLink> stored{kMagic[0], kMagic[1], kMagic[2], kMagic[3], kRecordVersion};
  store_le<DictionaryId, kDictionaryIdSize>(&stored[kFrameHeaderSize], dictionary);
  stored.back() = record_check(dictionary, link.store());
  return stored;
}

std::optional<RecordHeader> RecordHeader::load(Bytes bytes) {
  const auto link = bytes.size() > kBeforeLink ? BlockHeader::load_link(bytes.subspan(kBeforeLink)) : std::nullopt;
  if (!link || !std::ranges::equal(bytes.first(kMagic.size()), kMagic) || bytes[kMagic.size()] != kRecordVersion)
    return std::nullopt;
  const DictionaryId dictionary = load_le<DictionaryId>(&bytes[kFrameHeaderSize]) % (1U << 8 * kDictionaryIdSize);
  if (bytes[kBeforeLink - 1] != record_check(dictionary, bytes.subspan(kBeforeLink))) return std::nullopt;
  return RecordHeader{dictionary, *link};
}

std::uint64_t block_checksum(const kernels::Kernel& kernel, Bytes block, std::uint64_t position) {
  return kernel.checksum(block.data(), block.size(), position) % (std::uint64_t{1} << (8 * kChecksumBytes));
}

std::uint32_t payload_check(const kernels::Kernel& kernel, const BlockHeader& header, Bytes rest) {
  return static_cast<std::uint32_t>(kernel.checksum(rest.data(), rest.size(), header.checksum + header.size));
}

Bytes checked_payload(const kernels::Kernel& kernel, const BlockHeader& header, Bytes payload) {
  if (!models::has_payload_check(header.model)) return payload;
  const auto check = load_le<std::uint32_t>(bitio::ByteReader(payload).bytes(kPayloadCheckSize).data());
  require(check == payload_check(kernel, header, payload.subspan(kPayloadCheckSize)), "checksum mismatch");
  return payload.subspan(kPayloadCheckSize);
}

}  // namespace huff::container
