// A range starts with an empty window. So the earlier blocks that it copies from are decoded first, and those that they
// copy from. In a file, the far blocks tell which those are. A pipe cannot look ahead, so there it is all of the group.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "container/decompressor.hpp"

namespace huff::container {
namespace {

/// Passes on a range of what it is given.
class RangeSink final : public Sink {
 public:
  RangeSink(Sink& sink, std::uint64_t offset, std::uint64_t length) : sink_(sink), to_skip_(offset), length_(length) {}

  void write(Bytes bytes) override {
    const auto at_most = [&](std::uint64_t count) {
      return static_cast<std::size_t>(std::min<std::uint64_t>(count, bytes.size()));
    };
    const std::size_t skipped = at_most(to_skip_);
    to_skip_ -= skipped;
    bytes = bytes.subspan(skipped);
    sink_.write(bytes.first(at_most(length_ - written)));
    written += at_most(length_ - written);
  }

  std::uint64_t written = 0;

 private:
  Sink& sink_;
  std::uint64_t to_skip_;
  std::uint64_t length_;
};

/// Whether a chain of copies could lead to this block, which starts at `start` among the contents, from `offset` on.
/// No copy leaves its group, and no far block crosses a multiple of the largest size.
bool is_in_group_of(const Block& block, std::uint64_t start, std::uint64_t offset) {
  const std::uint64_t group = std::max<std::uint64_t>(std::uint64_t{4} << block.needs.reach_log, kMaxBlockSize);
  const std::uint64_t last = block.position + block.header.size - 1;
  return offset < start - block.position + (last / group + 1) * group;
}

/// The contents before a range that it needs, to the nearest few KiB.
class NeededContents {
 public:
  NeededContents(const coder::Decoding& decoding, Source& source, std::uint64_t offset, std::uint64_t end) {
    find_far_blocks(source, offset, end);
    platform::SparseBuffer<std::uint8_t> buffer;
    for (; !far_blocks_.empty(); far_blocks_.pop_back()) {
      const auto& [block, start] = far_blocks_.back();
      if (start + block.header.size <= offset && !has_any_of(start, block.header.size)) continue;
      const Arena::Scope scope(decoding.arena);
      const Bytes payload = bytes_at(source, block.offset + BlockHeader::kSize, block.header.payload_size, buffer);
      try {
        for (const auto [first, last] : sources_of(decoding, block, payload)) {
          add(start - block.position + first, start - block.position + last, offset);
        }
      } catch (const Error&) {
        continue;  // It is reported when a block of the range fails.
      }
    }
  }

  [[nodiscard]] bool has_any_of(std::uint64_t start, std::size_t size) const {
    for (std::uint64_t page = start / kPage; page <= (start + size - 1) / kPage; ++page) {
      if (last_page_ - page < is_needed_.size() && is_needed_[static_cast<std::size_t>(last_page_ - page)]) return true;
    }
    return false;
  }

 private:
  static constexpr std::uint64_t kPage = 4096;

  struct FarBlock {
    Block block;
    std::uint64_t start;
  };

  void find_far_blocks(Source& source, std::uint64_t offset, std::uint64_t end) {
    last_page_ = offset / kPage;
    Input input(source);
    FrameReader frames(input);
    frames.pass_over_markers();
    try {
      for (std::uint64_t start = 0; start < end;) {
        const std::optional<Block> block = frames.next_block();
        if (!block || start - block->position + earliest_source(block->position, block->needs.reach_log) >= offset)
          return;
        frames.skip_payload({});
        if (block->is_far() && is_in_group_of(*block, start, offset)) far_blocks_.push_back({*block, start});
        start += block->header.size;
      }
    } catch (const Error&) {
      return;  // The decoder meets the same, once it has written what comes before.
    }
  }

  void add(std::uint64_t first, std::uint64_t end, std::uint64_t offset) {
    if (first >= offset) return;
    const auto farthest = static_cast<std::size_t>(last_page_ - first / kPage);
    if (farthest >= is_needed_.size()) is_needed_.resize(farthest + 1);
    for (std::uint64_t page = first / kPage; page <= std::min((end - 1) / kPage, last_page_); ++page) {
      is_needed_[static_cast<std::size_t>(last_page_ - page)] = true;
    }
  }

  std::vector<FarBlock> far_blocks_;
  std::uint64_t last_page_ = 0;
  std::vector<bool> is_needed_;  ///< From the page of the range's start backward.
};

}  // namespace

// A block that is damaged or not allowed leaves a gap in the window, so it fails only those that copy from it.
void Decompressor::decode_before_range(Source& source, std::uint64_t offset, std::uint64_t end) {
  Arena arena;
  const coder::Decoding decoding{*file_.engine.kernel, arena};
  std::optional<NeededContents> needed;
  if (source.random_access_size() > 0) needed.emplace(decoding, source, offset, end);
  History history;
  platform::SparseBuffer<std::uint8_t> buffer;
  FrameReader& frames = file_.frames.value();
  frames.pass_over_markers();
  for (; (file_.waiting_block = frames.next_block()); file_.total += file_.waiting_block->header.size) {
    const Block& block = *file_.waiting_block;
    if (file_.total + block.header.size > offset) return allowance_.check(decoding.kernel, block.needs);
    const bool is_needed =
        needed ? needed->has_any_of(file_.total, block.header.size) : is_in_group_of(block, file_.total, offset);
    const MutableBytes payload = is_needed ? buffer.room(block.header.payload_size) : MutableBytes();
    frames.skip_payload(payload);
    if (!is_needed) continue;
    file_.forget_before(block);
    const MutableBytes contents = file_.window.room(block.header.size);
    try {
      allowance_.check(decoding.kernel, block.needs);
      history.with(file_.window.segments(), file_.total - block.position, allowance_.base);
      restore(decoding, block, payload, contents, history);
      file_.window.add(file_.total, contents);
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::truncated) throw;
    }
  }
}

Totals Decompressor::decompress_range(Source& source, Sink& sink, std::uint64_t offset, std::uint64_t length) {
  Input input(source);
  start(input);
  file_.end = offset + std::min(length, UINT64_MAX - offset);
  checks_needs_ = false;  // The frames before the range may need what it does not.
  decode_before_range(source, offset, file_.end);
  checks_needs_ = true;
  RangeSink range(sink, offset - std::min(offset, file_.total), length);
  if (file_.waiting_block && length > 0) run(source, range);
  return {range.written, input.offset(), file_.frames->frames()};
}

}  // namespace huff::container
