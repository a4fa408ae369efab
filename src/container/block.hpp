// A block that has been found in the input, and the way from its payload to its verified contents.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "coder/decoding.hpp"
#include "container/marker.hpp"
#include "huff/error.hpp"

namespace huff::container {

struct Block {
  BlockHeader header{};
  std::uint64_t number = 0;          ///< From 1, across all frames.
  std::uint64_t offset = 0;          ///< Of its header in the input.
  std::uint64_t position = 0;        ///< Of its original bytes within their frame.
  FrameRequirements requirements{};  ///< Of its frame.
  bool starts_chain = false;         ///< For a link: whether it is the first.

  [[nodiscard]] bool is_far() const { return models::is_far(header.model); }
  [[nodiscard]] std::uint64_t payload_offset() const { return offset + header.own_size(); }

  /// For messages: "block 17 (at byte 9,437,201)".
  [[nodiscard]] std::string name() const;
  [[nodiscard]] Error damaged(const std::string& cause) const;

  /// For an error in a payload that has passed its check, if it has one: the block is damaged, or too new.
  [[nodiscard]] Error refused(const Malformed& error) const;
};

Error too_new(const std::string& what);

/// For messages: "9,437,201" and "byte 9,437,201".
std::string grouped_digits(std::uint64_t number);
std::string byte_at(std::uint64_t offset);

/// Whether the payload is the contents, and so needs no decoding.
bool is_verbatim(const BlockHeader& header);

/// Throws Error unless `contents` pass the block's checksum.
void verify(const kernels::Kernel& kernel, const Block& block, Bytes contents);

/// Decodes without a look at the checksum. Only a far block uses the past. Throws Malformed.
void decode_payload(const coder::Decoding& decoding, const Block& block, Bytes payload, MutableBytes contents,
                    models::far_copies::Past& past);

/// Decodes, and checks the checksum. Throws Error.
void restore(const coder::Decoding& decoding, const Block& block, Bytes payload, MutableBytes contents,
             models::far_copies::Past& past);

using models::far_copies::Extent;

/// What a far block copies from earlier blocks and the base. The result lies in the caller's scope of the arena. Throws
/// Error.
std::span<const Extent> sources_of(const coder::Decoding& decoding, const Block& block, Bytes payload);

}  // namespace huff::container
