#include "models/block_sorting/model.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/block_sorting/format.hpp"
#include "models/block_sorting/runs.hpp"
#include "models/block_sorting/transform.hpp"

namespace huff::models {

Written SortingModel::write(const Task& task) {
  const MutableBytes sorted = task.work.arena.take(task.block.size());
  const block_sorting::Chains chains = block_sorting::transform(task.block, sorted, task.work.arena);
  block_sorting::prepend_runs(sorted, task.work, task.out);
  for (std::size_t i = chains.first_rows.size(); i-- > 0;) {
    std::array<std::uint8_t, sizeof(std::uint32_t)> row{};
    store_le(row.data(), chains.first_rows[i]);
    task.out.prepend(Bytes(row).first(3));
  }
  task.out.prepend_varint(chains.length);
  return kNumber;
}

void SortingModel::read(const coder::Decoding& decoding, bitio::ByteReader& in, MutableBytes block) {
  const std::size_t length = in.varint();
  if (length == 0 || length > block.size() || block.size() > length * block_sorting::kMostChains)
    throw Malformed("its chains are too short or too long");
  const block_sorting::Chains chains{length, decoding.arena.take<std::uint32_t>((block.size() - 1) / length + 1)};
  for (std::uint32_t& row : chains.first_rows) {
    const Bytes bytes = in.bytes(3);
    row = bytes[0] + (std::uint32_t{bytes[1]} << 8) + (std::uint32_t{bytes[2]} << 16);
    require(row < block.size(), "a chain starts outside the block");
  }
  block_sorting::invert(block, block_sorting::read_runs(decoding, in, block), chains, decoding.arena);
}

}  // namespace huff::models
