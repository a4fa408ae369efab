#include "container/cut.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "container/marker.hpp"

namespace huff::container {
namespace {

constexpr std::array kRecordStart{kMagic[0], kMagic[1], kMagic[2], kMagic[3], kRecordVersion};

/// Whether they start with a frame header, as far as they go.
bool agrees_with_frame_header(Bytes bytes) {
  const auto [ours, theirs] = std::ranges::mismatch(kMagic, bytes);
  return theirs == bytes.end() || (ours == kMagic.end() && (*theirs == kVersion || *theirs == kRecordVersion));
}

/// Follows frames from element to element, by their headers alone.
class ElementWalk {
 public:
  ElementWalk(std::vector<std::uint8_t>& taken, Input* rest) : taken_(taken), rest_(rest) {}

  /// Whether sound elements lead from a frame header at `start` to one at or after `limit`, or to the end of the input.
  bool leads_to(std::size_t start, std::size_t limit) {
    last_ = next_ = start;
    is_in_frame_ = false;
    while (step()) {
      if (last_ >= limit) return true;
    }
    if (next_ == start) return false;
    return rest_ != nullptr ? next_ == taken_.size() : next_ + BlockHeader::kSize > taken_.size();
  }

  /// The start of the last sound element.
  [[nodiscard]] std::size_t last() const { return last_; }

 private:
  /// The next element's first bytes, or none if there are fewer.
  Bytes look(std::size_t count) {
    if (const std::size_t had = taken_.size(); rest_ != nullptr && had < next_ + count) {
      taken_.resize(next_ + count);
      taken_.resize(had + rest_->read(MutableBytes(taken_).subspan(had)));
    }
    return next_ + count <= taken_.size() ? Bytes(taken_).subspan(next_, count) : Bytes();
  }

  bool pass(std::size_t size, std::uint64_t total, bool is_in_frame = true) {
    last_ = next_;
    next_ += size;
    total_ = total;
    is_in_frame_ = is_in_frame;
    return true;
  }

  bool step() {
    // A frame header may come anywhere, since this frame may have been cut too.
    if (std::ranges::equal(look(kFrameHeaderSize), kFrameHeader)) return pass(kFrameHeaderSize, 0);
    if (std::ranges::equal(look(kFrameHeaderSize), kRecordStart)) {
      const Bytes stored = look(RecordHeader::size_of(look(RecordHeader::kBeforeLink + 1)));
      const std::optional<RecordHeader> record = RecordHeader::load(stored);
      return (record || stored.empty()) && pass(record ? record->stored_size() : kFrameHeaderSize, 0, false);
    }
    if (!is_in_frame_) return false;
    if (const Bytes tag = look(1); is_in_chain_ && !tag.empty() && is_link_tag(tag[0])) {
      const std::optional<BlockHeader> link = BlockHeader::load_link(look(link_header_size(tag[0])));
      return link && pass(link->stored_size(), total_ + link->size);
    }
    if (const Bytes end = look(kEndMarkerSize); !end.empty() && end[0] == kEndTag) {
      return load_le<std::uint64_t>(&end[1]) == total_ && pass(kEndMarkerSize, 0, false);
    }
    const Bytes stored = look(BlockHeader::kSize);
    const auto header = stored.empty() ? std::nullopt : BlockHeader::load(stored.first<BlockHeader::kSize>());
    is_in_chain_ = header && header->model == models::kChainMarker;
    return header && is_known(header->model) && broken_rule(*header) == nullptr &&
           pass(BlockHeader::kSize + header->payload_size, total_ + header->size);
  }

  std::vector<std::uint8_t>& taken_;
  Input* rest_;
  std::size_t last_ = 0;
  std::size_t next_ = 0;
  bool is_in_frame_ = false;
  bool is_in_chain_ = false;
  std::uint64_t total_ = 0;  ///< Of the frame's blocks so far.
};

}  // namespace

bool may_hold_a_frame(Bytes bytes) {
  while (!bytes.empty() && !agrees_with_frame_header(bytes)) bytes = bytes.subspan(1);
  return !bytes.empty();
}

std::optional<std::size_t> find_appended_frame(std::vector<std::uint8_t>& taken, std::size_t limit, Input* rest) {
  ElementWalk walk(taken, rest);
  for (std::size_t start = 0, end = taken.size(); start < end; ++start) {
    if (!agrees_with_frame_header(Bytes(taken).subspan(start))) continue;
    if (walk.leads_to(start, limit)) return start;
    start = walk.last();  // No element is walked twice, so the time stays linear.
  }
  return std::nullopt;
}

}  // namespace huff::container
