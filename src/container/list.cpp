#include "models/list.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "models/far_copies/payload.hpp"

namespace huff::container {

namespace {

std::string describe(const Block& block, Bytes start, FrameReader& frames) {
  try {
    bitio::ByteReader in(start);
    if (!block.is_far()) return models::describe(block.header.model, start);
    in.bytes(kPayloadCheckSize);
    return models::far_copies::describe(in.bytes(in.remaining()));
  } catch (const Malformed& error) {
    frames.throw_if_cut_in(block, frames.skipped_payload());
    throw block.damaged(error.what());
  }
}

}  // namespace

Listed list(Source& source, const std::function<void(const BlockInfo&)>& on_block) {
  constexpr std::size_t kChildHeader = 9;
  constexpr std::size_t kDescribed =
      kPayloadCheckSize + models::far_copies::Head::kMostBytes + kChildHeader + models::kParameterBytes;
  Listed listed;
  const auto note_reach = [&](const Needs& needs) {
    listed.reach = std::max(listed.reach, std::uint64_t{1} << needs.reach_log);
  };
  Input input(source);
  FrameReader frames(input, [&](const Needs& needs) {
    if (needs.reach_log != kDefaultReachLog) note_reach(needs);
    if (needs.base && (listed.bases.empty() || listed.bases.back() != *needs.base)) listed.bases.push_back(*needs.base);
  });
  while (const std::optional<Block> block = frames.next_block()) {
    const BlockHeader& header = block->header;
    std::array<std::uint8_t, kDescribed> buffer{};
    const Bytes ahead = input.peek(std::min<std::size_t>(buffer.size(), header.payload_size));
    const Bytes start(buffer.begin(), std::ranges::copy(ahead, buffer.begin()).out);
    frames.skip_payload({});
    listed.bytes += header.size;
    if (block->is_far()) note_reach(block->needs);
    on_block({frames.frames(), block->number, block->offset, header.size, BlockHeader::kSize + header.payload_size,
              describe(*block, start, frames)});
  }
  listed.compressed_bytes = input.offset();
  listed.frames = frames.frames();
  return listed;
}

std::uint64_t size_of_contents(Source& source) {
  Input input(source);
  FrameReader frames(input);
  std::uint64_t total = 0;
  for (; const std::optional<Block> block = frames.next_block(); frames.skip_payload({})) total += block->header.size;
  return total;
}

}  // namespace huff::container
