#include "container/format.hpp"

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

}  // namespace

bool is_known(models::Number model) { return model <= models::kNewestNumber; }

BlockHeader::Stored BlockHeader::store() const {
  Stored stored{model};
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
