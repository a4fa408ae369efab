#include "analysis/block_sample.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace huff::analysis {

BlockSampler::BlockSampler(std::size_t block_size, std::size_t max_blocks)
    : block_size_(block_size), max_blocks_(max_blocks) {
  sample_.bytes.reserve(block_size * max_blocks);
}

void BlockSampler::add(Bytes bytes) {
  while (!bytes.empty()) {
    if (is_in_kept_block() && sample_.bytes.size() == block_size_ * max_blocks_) drop_every_other_block();
    const Bytes part = bytes.first(std::min(bytes.size(), rest_of_block()));
    if (is_in_kept_block()) sample_.bytes.insert(sample_.bytes.end(), part.begin(), part.end());
    offset_ += part.size();
    bytes = bytes.subspan(part.size());
  }
}

void BlockSampler::add_rest(container::Input& input) {
  std::vector<std::uint8_t> buffer(block_size_);
  for (std::uint64_t end = offset_; offset_ == end;) {
    const MutableBytes room = MutableBytes(buffer).first(rest_of_block());
    end += room.size();
    if (is_in_kept_block()) {
      add(room.first(input.read(room)));
    } else {
      offset_ += input.skip(room.size());
    }
  }
}

void BlockSampler::drop_every_other_block() {
  const std::size_t kept = (max_blocks_ + 1) / 2;
  for (std::size_t i = 1; i < kept; ++i)
    std::copy_n(&sample_.bytes[2 * i * block_size_], block_size_, &sample_.bytes[i * block_size_]);
  sample_.bytes.resize(kept * block_size_);
  sample_.stride *= 2;
}

}  // namespace huff::analysis
