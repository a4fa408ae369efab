#include "container/index.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/frame_reader.hpp"

namespace huff::container {

Index::Index(Source& source) : source_(source) {
  Input input(source);
  FrameReader frames(input);
  while (const std::optional<Block> block = frames.next_block()) {
    frames.skip_payload({});
    entries_.push_back({*block, size_ += block->header.size});
  }
}

std::size_t Index::read(const kernels::Kernel& kernel, std::uint64_t offset, MutableBytes output) const {
  platform::SparseBuffer<std::uint8_t> payload_buffer;
  platform::SparseBuffer<std::uint8_t> contents_buffer;
  Arena arena;
  std::size_t done = 0;
  for (auto entry = std::ranges::upper_bound(entries_, offset, {}, &Entry::end);
       entry != entries_.end() && done < output.size(); ++entry) {
    const Block& block = entry->block;
    const std::size_t size = block.header.size;
    const Bytes payload =
        bytes_at(source_, block.offset + BlockHeader::kSize, block.header.payload_size, payload_buffer);
    const auto left_in_block = static_cast<std::size_t>(entry->end - offset - done);
    const MutableBytes wanted = output.subspan(done, std::min(left_in_block, output.size() - done));
    const MutableBytes contents = wanted.size() == size ? wanted : contents_buffer.room(size);
    restore({kernel, arena}, block, payload, contents);
    if (wanted.size() < size) std::ranges::copy(contents.last(left_in_block).first(wanted.size()), wanted.begin());
    done += wanted.size();
  }
  return done;
}

}  // namespace huff::container
