// A range starts with an empty window. So the earlier blocks that it copies from are decoded first, and those that they
// copy from. In a file, the far blocks tell which those are. A pipe cannot look ahead, so there it is all of the group.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "container/decompressor.hpp"
#include "container/needed_contents.hpp"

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

/// Whether a chain of copies could lead to this block from `offset` on. No copy leaves its group, and no far block
/// crosses a multiple of the largest size.
bool is_in_group_of(const PlacedBlock& placed, std::uint64_t offset) {
  const Block& block = placed.block;
  const std::uint64_t group = std::max<std::uint64_t>(std::uint64_t{4} << block.requirements.reach_log, kMaxBlockSize);
  const std::uint64_t last = block.position + block.header.size - 1;
  return offset < placed.frame_start() + (last / group + 1) * group;
}

/// Those that could lead from the range to a byte before it.
std::vector<PlacedBlock> find_far_blocks(Source& source, std::uint64_t offset, std::uint64_t end) {
  std::vector<PlacedBlock> found;
  Input input(source);
  FrameReader frames(input);
  frames.pass_over_markers();
  try {
    for (PlacedBlock placed{}; placed.end() < end;) {
      const std::optional<Block> block = frames.next_block();
      if (!block) break;
      placed = {*block, placed.end()};
      if (placed.earliest() >= offset) break;
      frames.skip_payload({});
      if (block->is_far() && is_in_group_of(placed, offset)) found.push_back(placed);
    }
  } catch (const Error&) {
    return found;  // The decoder meets the same error, once it has written what comes before.
  }
  return found;
}

NeededContents plan_range(const coder::Decoding& decoding, Source& source, std::uint64_t offset, std::uint64_t end) {
  NeededContents needed(offset);
  platform::SparseBuffer<std::uint8_t> buffer;
  for (std::vector<PlacedBlock> left = find_far_blocks(source, offset, end); !left.empty(); left.pop_back()) {
    const PlacedBlock& far = left.back();
    if (needed.has_any_of(far)) needed.add_sources_of(decoding, far, payload_of(far.block, source, buffer));
  }
  return needed;
}

}  // namespace

// A block that is damaged or not allowed leaves a gap in the window, so it fails only those that copy from it.
void Decompressor::decode_before_range(Source& source, std::uint64_t offset, std::uint64_t end) {
  Arena arena;
  const coder::Decoding decoding{*file_.engine.kernel, arena};
  std::optional<NeededContents> needed;
  if (source.random_access_size() > 0) needed = plan_range(decoding, source, offset, end);
  History history;
  platform::SparseBuffer<std::uint8_t> buffer;
  FrameReader& frames = file_.frames.value();
  frames.pass_over_markers();
  for (; (file_.waiting_block = frames.next_block()); file_.total += file_.waiting_block->header.size) {
    const Block& block = *file_.waiting_block;
    if (file_.total + block.header.size > offset) return limits_.check(decoding.kernel, block.requirements);
    const PlacedBlock placed{block, file_.total};
    // A link is needed for all later ones of its chain.
    const std::uint64_t chain_limit = placed.frame_start() + (block.position / kMaxBlockSize + 1) * kMaxBlockSize;
    const bool is_needed = !needed                  ? is_in_group_of(placed, offset)
                           : block.header.is_link() ? needed->start() < chain_limit
                                                    : needed->has_any_of(placed);
    const MutableBytes payload = is_needed ? buffer.room(block.header.payload_size) : MutableBytes();
    frames.skip_payload(payload);
    if (!is_needed) continue;
    file_.forget_before(block);
    const MutableBytes contents = file_.window.room(block.header.size);
    try {
      limits_.check(decoding.kernel, block.requirements);
      if (block.header.is_link()) {
        std::ranges::copy(file_.chain.restore(decoding, block, payload, limits_), contents.begin());
      } else {
        history.with(file_.window.segments(), placed.frame_start(), limits_.base_for(block.requirements));
        restore(decoding, block, payload, contents, history);
      }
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
  checks_requirements_ = false;  // The frames before the range may need what it does not.
  decode_before_range(source, offset, file_.end);
  checks_requirements_ = true;
  RangeSink range(sink, offset - std::min(offset, file_.total), length);
  if (file_.waiting_block && length > 0) run(source, range);
  return {range.written, input.offset(), file_.frames->frames()};
}

}  // namespace huff::container
