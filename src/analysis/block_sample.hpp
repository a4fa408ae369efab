#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "container/input.hpp"

namespace huff::analysis {

struct BlockSample {
  std::vector<std::uint8_t> bytes;
  std::uint64_t stride = 1;  ///< It has one block out of so many.
};

/// Keeps at most `max_blocks` blocks of a stream whose length is not known, evenly spaced. Whenever there is no room
/// for one more, it drops every other block and doubles its stride.
class BlockSampler {
 public:
  BlockSampler(std::size_t block_size, std::size_t max_blocks);

  /// Takes the next bytes of the stream, however they are cut.
  void add(Bytes bytes);

  /// Takes all the rest of the stream. Of a file, it reads little more than it keeps.
  void add_rest(container::Input& input);

  [[nodiscard]] const BlockSample& sample() const { return sample_; }

 private:
  [[nodiscard]] bool is_in_kept_block() const { return offset_ / block_size_ % sample_.stride == 0; }
  [[nodiscard]] std::size_t rest_of_block() const {
    return block_size_ - static_cast<std::size_t>(offset_ % block_size_);
  }
  void drop_every_other_block();

  std::size_t block_size_;
  std::size_t max_blocks_;
  std::uint64_t offset_ = 0;
  BlockSample sample_;
};

}  // namespace huff::analysis
