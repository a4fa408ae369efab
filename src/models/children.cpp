#include "models/children.hpp"

#include <cstddef>
#include <string>

#include "models/list.hpp"
#include "models/shared/matches.hpp"

namespace huff::models {

// A newer huff gives its parents new numbers too, so a model that is unknown here is damage.
ChildHeader ChildHeader::read(bitio::ByteReader& in) {
  const ChildHeader header{in.byte(), in.varint(), in.varint()};
  require(header.model >= 1 && header.model <= kNewestModel, "a child block has an unknown model");
  require(header.size >= 1 && header.size <= kOffsetLimit, "a child block's size is not from 1 byte to 8 MiB");
  require(header.payload_size <= header.size, "a child block's payload is larger than its contents");
  return header;
}

void ChildHeader::prepend(bitio::BackWriter& out) const {
  out.prepend_varint(payload_size);
  out.prepend_varint(size);
  out.prepend_byte(model);
}

// NOLINTNEXTLINE(misc-no-recursion): kDeepestChild limits the depth.
void ChildReader::read(bitio::ByteReader& in, MutableBytes contents) {
  require(depth_ <= kDeepestChild, "its child blocks are nested too deeply");
  const ChildHeader header = ChildHeader::read(in);
  require(header.size <= bytes_left_, "its child blocks are too large");
  require(header.size == contents.size(), "a child block has the wrong size");
  bytes_left_ -= header.size;
  decode(decoding_, header.model, in.bytes(header.payload_size), contents, depth_);
}

// NOLINTNEXTLINE(misc-no-recursion): each level takes some of the kParameterBytes.
std::string ChildReader::describe(bitio::ByteReader& in) {
  const Number model = ChildHeader::read(in).model;
  return models::describe(model, in.bytes(in.remaining()));
}

}  // namespace huff::models
