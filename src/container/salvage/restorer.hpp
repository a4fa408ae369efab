#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "container/chain_decoder.hpp"
#include "container/history.hpp"
#include "container/salvage/stretch.hpp"

namespace huff::container::salvaging {

/// Decodes the blocks of the stretches in order, with a window that has gaps where blocks are lost.
class Restorer {
 public:
  Restorer(const coder::Decoding& decoding, Source& source, const DecodeLimits& limits)
      : decoding_(decoding), source_(source), limits_(limits) {}

  void start_stretch(const Stretch& stretch);
  void start_frame();

  /// Starts the frame of a record, whose link is then restored like any other.
  void start_record(const RecordHeader& record);

  /// Where the chain starts that the next block can be a link of.
  [[nodiscard]] std::optional<std::uint64_t> chain_start() const { return chain_start_; }

  /// The contents, which last until the next call; or nothing for a far block or a link that cannot be restored.
  std::optional<Bytes> restore(const BlockHeader& header, const Place& at);

  /// Why blocks were lost that seem to need a base or a dictionary, or else empty.
  [[nodiscard]] const std::string& missing_file() const { return missing_file_; }

 private:
  bool are_met(const FrameRequirements& requirements);
  void take_marker(const Marker& marker);
  [[nodiscard]] bool copies_from_outside(const Block& block, Bytes payload) const;
  [[nodiscard]] FrameRequirements requirements_of(const BlockHeader& header, Bytes payload) const;

  coder::Decoding decoding_;
  Source& source_;
  const DecodeLimits& limits_;
  platform::SparseBuffer<std::uint8_t> payload_buffer_;
  Window window_;
  History history_;
  int reach_log_ = kDefaultReachLog;  ///< The largest so far.
  std::optional<FrameRequirements>
      declared_;  ///< Unknown after a gap, which may have hidden the start of another frame.
  ChainDecoder chain_;
  std::optional<std::uint64_t> chain_start_;
  std::optional<DictionaryId> dictionary_;  ///< Of that chain.
  std::uint64_t blocks_ = 0;
  std::string missing_file_;
};

}  // namespace huff::container::salvaging
