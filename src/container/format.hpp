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
constexpr std::size_t kFrameHeaderSize = kMagic.size() + 1;

/// Stands where the next block's model would. It is not zero, so a cut file padded with zeros never looks whole.
constexpr std::uint8_t kEndTag = 0xFF;
constexpr std::size_t kEndMarkerSize = 1 + sizeof(std::uint64_t);

constexpr std::size_t kMaxBlockSize = std::size_t{8} << 20;

using models::kMarker;
using models::kPayloadCheckSize;

/// Whether this release knows the model of a block. A newer one may write higher numbers.
bool is_known(models::Number model);

struct BlockHeader {
  static constexpr std::size_t kSize = 14;
  using Stored = std::array<std::uint8_t, kSize>;

  models::Number model;
  std::uint32_t size;
  std::uint32_t payload_size;
  std::uint64_t checksum;

  [[nodiscard]] Stored store() const;

  /// Nothing if the header fails its own check, which tells a damaged model number from a newer one.
  static std::optional<BlockHeader> load(std::span<const std::uint8_t, kSize> stored);
};

/// Seeding with the block's position among the frame's original bytes makes a moved block fail.
std::uint64_t block_checksum(const kernels::Kernel& kernel, Bytes block, std::uint64_t position);

/// A far block's payload starts with a check of the rest, so that salvage can tell it intact without its sources. So
/// does that of an extensible block, so that a newer child can be told from damage.
std::uint32_t payload_check(const kernels::Kernel& kernel, const BlockHeader& header, Bytes rest);

/// That rest, or all of a payload that has no check. Throws Malformed if the check fails.
Bytes checked_payload(const kernels::Kernel& kernel, const BlockHeader& header, Bytes payload);

}  // namespace huff::container
