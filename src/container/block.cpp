#include "container/block.hpp"

#include <cstddef>
#include <cstdint>
#include <string>

#include "models/list.hpp"

namespace huff::container {

std::string byte_at(std::uint64_t offset) {
  std::string digits = std::to_string(offset);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return "byte " + digits;
}

std::string Block::name() const { return "block " + std::to_string(number) + " (at " + byte_at(offset) + ")"; }

Error Block::damaged(const std::string& cause) const {
  return {Error::Kind::damaged, name() + " is damaged: " + cause};
}

bool is_verbatim(const BlockHeader& header) {
  return header.model == models::StoredModel::kNumber && header.payload_size == header.size;
}

void verify(const kernels::Kernel& kernel, const Block& block, Bytes contents) {
  if (block_checksum(kernel, contents, block.position) != block.header.checksum) {
    throw block.damaged("checksum mismatch");
  }
}

void restore(const coder::Decoding& decoding, const Block& block, Bytes payload, MutableBytes contents) {
  try {
    models::decode(decoding, block.header.model, payload, contents);
  } catch (const Malformed& error) {
    throw block.damaged(error.what());
  }
  verify(decoding.kernel, block, contents);
}

}  // namespace huff::container
