#include "container/block.hpp"

#include <algorithm>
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
  if (header.model == kMarker) return "the marker at " + byte_at(offset);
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
  if (block_checksum(kernel, contents, block.position) != block.header.checksum) {
    throw block.damaged("checksum mismatch");
  }
}

void decode_payload(const coder::Decoding& decoding, const Block& block, Bytes payload, MutableBytes contents,
                    models::far_copies::Past& past) {
  payload = checked_payload(decoding.kernel, block.header, payload);
  if (!block.is_far()) return models::decode(decoding, block.header.model, payload, contents);
  models::far_copies::restore(decoding, payload, models::is_extensible(block.header.model), contents,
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
    const models::far_copies::Bounds bounds = block.requirements.bounds_at(block.position);
    const auto copies =
        models::far_copies::copies_in(decoding, checked_payload(decoding.kernel, block.header, payload),
                                      models::is_extensible(block.header.model), block.header.size, bounds);
    const std::span<Extent> sources = decoding.arena.take<Extent>(copies.size());
    std::size_t count = 0;
    for (const auto [start, length, distance] : copies) {
      const std::int64_t first = bounds.position + start - distance;
      if (first < 0 || first >= bounds.position) continue;
      sources[count++] = {static_cast<std::uint64_t>(first),
                          static_cast<std::uint64_t>(std::min(first + length, bounds.position))};
    }
    return sources.first(count);
  } catch (const Malformed& error) {
    throw block.refused(error);
  }
}

}  // namespace huff::container
