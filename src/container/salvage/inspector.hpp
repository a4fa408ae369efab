// Looks at any place of a damaged file, within a budget of work.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/chain_decoder.hpp"
#include "container/io.hpp"
#include "kernels/kernel.hpp"
#include "models/levels.hpp"
#include "platform/buffer.hpp"

namespace huff::container::salvaging {

/// Every piece is a multiple of this, and starts a block at a multiple of it.
constexpr std::uint64_t kSmallestPiece = models::kLargestSection;

/// A place in the input, and the position in its frame that the contents have there.
struct Place {
  std::uint64_t offset;
  std::uint64_t position;

  bool operator==(const Place&) const = default;
};

/// The header that these bytes start with, if it keeps every rule. One in 70,000 places of noise has such a one.
std::optional<BlockHeader> sound_header(Bytes bytes);

/// Twenty false bytes can ask for 8 MiB to be decoded. So work that yields nothing is paid from a budget, counted in
/// bytes of decoding, which grows with the input that is passed and the contents that are found.
class Inspector {
 public:
  Inspector(const kernels::Kernel& kernel, Source& source, const DecodeLimits& limits);

  [[nodiscard]] std::uint64_t size() const { return size_; }
  Arena& arena() { return arena_; }

  /// At most a block's bytes, fewer only at the end. They are valid until the next call of this or of `decode`.
  Bytes view(std::uint64_t offset, std::size_t count);

  /// As many bytes as a header has, fewer only at the end. It does not move the window.
  Bytes glance(std::uint64_t offset, std::size_t count = BlockHeader::kSize);

  std::optional<BlockHeader> header_at(std::uint64_t offset);
  std::optional<std::uint64_t> total_at(std::uint64_t offset);  ///< Of an end marker.
  bool has_frame_header(std::uint64_t offset);                  ///< Of a frame that is no record.

  // The headers of links have no check. These two believe links whose headers lead exactly to the next element, since
  // the Restorer then knows the size of what is lost. Any other link must decode.

  /// The header of a record that is believed.
  std::optional<RecordHeader> record_at(std::uint64_t offset);

  /// Where the links end that are believed, of a chain that starts at `start`.
  Place end_of_chain(const Place& start, std::optional<DictionaryId> dictionary);

  /// The header of a link that keeps the rules at `place`, and whose payload is there.
  std::optional<BlockHeader> link_at(const Place& place, std::uint64_t chain_start);

  /// Whether the payload decodes. `fits` then says whether the contents pass their checksum at a position. Parity fits
  /// anywhere.
  bool decode(std::uint64_t offset, const BlockHeader& header);
  bool fits(std::uint64_t position);
  [[nodiscard]] std::uint64_t work_of_a_try() const;  ///< What `fits` spends when it fails.

  /// A marker or a far block is not decoded, but passes a check of its payload, and states its position and its reach.
  [[nodiscard]] const std::optional<Marker>& stated() const { return stated_; }

  void note_passed(std::uint64_t offset);
  bool spend(std::uint64_t work);

  /// What a search must leave of the budget, so that later ones get their share, and decoding never starves.
  [[nodiscard]] std::uint64_t floor_for_a_search() const;
  [[nodiscard]] std::uint64_t budget() const { return budget_; }

  /// Whether something was left undone for lack of budget.
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

 private:
  bool read_stated_place(const BlockHeader& header, Bytes payload);

  bool is_confirmed(const Place& end_of_chain);
  bool restores(const Block& link);

  const kernels::Kernel& kernel_;
  const DecodeLimits& limits_;
  Source& source_;
  std::uint64_t size_;
  std::uint64_t window_start_ = 0;
  Bytes window_;
  platform::SparseBuffer<std::uint8_t> window_buffer_;
  platform::SparseBuffer<std::uint8_t> glance_buffer_;

  Arena arena_;
  ChainDecoder chain_;
  BlockHeader header_{};
  std::optional<Marker> stated_;
  MutableBytes contents_;
  platform::SparseBuffer<std::uint8_t> contents_buffer_;

  std::uint64_t budget_;
  std::uint64_t passed_ = 0;
  bool has_given_up_ = false;
};

}  // namespace huff::container::salvaging
