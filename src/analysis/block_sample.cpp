#include "analysis/block_sample.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace huff::analysis {

BlockSample sample_blocks(container::Input& input, std::size_t block_size, std::size_t max_blocks) {
  BlockSample sample;
  std::vector<std::vector<std::uint8_t>> kept;
  for (std::uint64_t index = 0; input.offset() == index * block_size; ++index) {
    if (index % sample.stride != 0) {
      input.skip(block_size);
      continue;
    }
    std::vector<std::uint8_t> block(block_size);
    block.resize(input.read(block));
    if (!block.empty()) kept.push_back(std::move(block));
    if (kept.size() <= max_blocks) continue;
    for (std::size_t i = 1; 2 * i < kept.size(); ++i) kept[i] = std::move(kept[2 * i]);
    kept.resize((kept.size() + 1) / 2);
    sample.stride *= 2;
  }
  for (const auto& block : kept) sample.bytes.insert(sample.bytes.end(), block.begin(), block.end());
  return sample;
}

}  // namespace huff::analysis
