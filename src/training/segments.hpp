// Picks the contents of a dictionary, after Liao, Petri, Moffat and Wirth, "Effective construction of relative
// Lempel-Ziv dictionaries" (2016). A short string is worth as much as the number of samples that have it, and a segment
// as much as its distinct strings. The best segments are taken, and the strings of each are then worth nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bitio/bytes.hpp"

namespace huff::training {

class SegmentPicker {
 public:
  explicit SegmentPicker(std::span<const Bytes> samples);

  /// At most `size` bytes. The best come last, where offsets are cheapest.
  [[nodiscard]] std::vector<std::uint8_t> pick(std::size_t size, std::size_t segment_size) const;

 private:
  std::vector<std::uint8_t> text_;    ///< The samples, joined.
  std::vector<std::uint32_t> worth_;  ///< For each hash of a string.
};

}  // namespace huff::training
