#include "models/list.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "container/container.hpp"
#include "container/frame_reader.hpp"

namespace huff::container {

Totals list(Source& source, const std::function<void(const BlockInfo&)>& on_block) {
  Input input(source);
  FrameReader frames(input);
  std::uint64_t total = 0;
  while (const std::optional<Block> block = frames.next_block()) {
    const BlockHeader& header = block->header;
    std::array<std::uint8_t, models::kParameterBytes> buffer{};
    const MutableBytes start = std::span(buffer).first(std::min<std::size_t>(buffer.size(), header.payload_size));
    frames.skip_payload(start);
    total += header.size;
    try {
      on_block({frames.frames(), block->number, block->offset, header.size, BlockHeader::kSize + header.payload_size,
                models::describe(header.model, start)});
    } catch (const Malformed& error) {
      throw block->damaged(error.what());
    }
  }
  return {total, input.offset(), frames.frames()};
}

std::uint64_t size_of_contents(Source& source) {
  Input input(source);
  FrameReader frames(input);
  std::uint64_t total = 0;
  for (; const std::optional<Block> block = frames.next_block(); frames.skip_payload({})) total += block->header.size;
  return total;
}

}  // namespace huff::container
