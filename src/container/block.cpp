#include "container/block.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "models/far_copies/payload.hpp"
#include "models/list.hpp"

namespace huff::container {

std::string grouped_digits(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string byte_at(std::uint64_t offset) { return "byte " + grouped_digits(offset); }

std::string Block::name() const {
  if (models::is_marker(header.model)) return "the marker at " + byte_at(offset);
  if (header.is_parity()) return "the parity at " + byte_at(offset);
  return "block " + std::to_string(number) + " (at " + byte_at(offset) + ")";
}

Error Block::damaged(const std::string& cause) const {
  return {Error::Kind::damaged, name() + " is damaged: " + cause};
}

Error Block::refused(const Malformed& error) const {
  if (dynamic_cast<const models::NewerModel*>(&error) == nullptr) return damaged(error.what());
  return models::is_extensible(header.model) ? too_new(name() + " " + error.what())
                                             : damaged("a child block has an unknown model");
}

Error too_new(const std::string& what) {
  return {Error::Kind::too_new, "made by a newer huff: " + what + "; upgrade to read it"};
}

bool is_verbatim(const BlockHeader& header) {
  return header.model == models::StoredModel::kNumber && header.payload_size == header.size;
}

void verify(const kernels::Kernel& kernel, const Block& block, Bytes contents) {
  const std::uint64_t checksum = block_checksum(kernel, contents, block.position);
  if ((block.header.is_link() ? static_cast<std::uint32_t>(checksum) : checksum) != block.header.checksum) {
    throw block.damaged("checksum mismatch");
  }
}

void decode_payload(const coder::Decoding& decoding, const Block& block, Bytes payload, MutableBytes contents,
                    models::far_copies::Past& past) {
  payload = checked_payload(decoding.kernel, block.header, payload);
  if (!block.is_far()) return models::decode(decoding, block.header.model, payload, contents);
  models::far_copies::restore(decoding, block.header.model, payload, contents,
                              block.requirements.bounds_at(block.position), past);
}

void restore(const coder::Decoding& decoding, const Block& block, Bytes payload, MutableBytes contents,
             models::far_copies::Past& past) {
  try {
    decode_payload(decoding, block, payload, contents, past);
  } catch (const Malformed& error) {
    throw block.refused(error);
  }
  verify(decoding.kernel, block, contents);
}

std::span<const Extent> sources_of(const coder::Decoding& decoding, const Block& block, Bytes payload) {
  try {
    return models::far_copies::sources_in(decoding, block.header.model,
                                          checked_payload(decoding.kernel, block.header, payload), block.header.size,
                                          block.requirements.bounds_at(block.position));
  } catch (const Malformed& error) {
    throw block.refused(error);
  }
}

}  // namespace huff::container
