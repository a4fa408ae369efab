// A range needs the earlier blocks that it copies from, and those that they copy from. Sources lie before their copies,
// so one walk backward over the far blocks finds them all.
#pragma once

#include <cstdint>
#include <vector>

#include "container/block.hpp"
#include "container/input.hpp"

namespace huff::container {

/// A block, and where it lies among the contents of all frames.
struct PlacedBlock {
  Block block;
  std::uint64_t start;

  [[nodiscard]] std::uint64_t end() const { return start + block.header.size; }
  [[nodiscard]] std::uint64_t frame_start() const { return start - block.position; }

  /// The first byte that it could copy.
  [[nodiscard]] std::uint64_t earliest() const;
};

/// Reads a payload from a source with random access. Throws Error.
inline Bytes payload_of(const Block& block, Source& source, platform::SparseBuffer<std::uint8_t>& buffer) {
  return bytes_at(source, block.payload_offset(), block.header.payload_size, buffer);
}

/// The contents that a range needs, to the nearest few KiB.
class NeededContents {
 public:
  explicit NeededContents(std::uint64_t range_start) : range_start_(range_start) {}

  /// Adds what a far block copies from. A damaged list adds nothing, and is reported when its block is decoded.
  void add_sources_of(const coder::Decoding& decoding, const PlacedBlock& far, Bytes payload);

  /// Whether any of a block is needed. The block must start before the range ends.
  [[nodiscard]] bool has_any_of(const PlacedBlock& block) const;

  /// Nothing before this is needed so far.
  [[nodiscard]] std::uint64_t start() const;

 private:
  /// Of a byte before the range. Pages are counted backward from the last such byte.
  [[nodiscard]] std::uint64_t page_of(std::uint64_t byte) const;

  std::uint64_t range_start_;
  std::vector<bool> is_needed_;  ///< For each page.
};

}  // namespace huff::container
