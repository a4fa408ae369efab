#include "models/children.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "models/list.hpp"
#include "models/shared/matches.hpp"

namespace huff::models {

Number read_child_model(bitio::ByteReader& in, bool is_extensible) {
  const Number model = in.byte();
  if (is_extensible && model > kNewestNumber) throw NewerModel(model);
  require(is_model(model) && (is_extensible || !needs_extensible_block(model)), "a child block has an unknown model");
  return model;
}

ChildHeader ChildHeader::read(bitio::ByteReader& in, bool is_extensible) {
  const ChildHeader header{read_child_model(in, is_extensible), in.varint(), in.varint()};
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
  require(nesting_.depth <= kDeepestChild, "its child blocks are nested too deeply");
  const ChildHeader header = ChildHeader::read(in, nesting_.is_extensible);
  require(header.size <= bytes_left_, "its child blocks are too large");
  require(header.size == contents.size(), "a child block has the wrong size");
  bytes_left_ -= header.size;
  decode(decoding_, header.model, in.bytes(header.payload_size), contents, nesting_);
}

// NOLINTNEXTLINE(misc-no-recursion)
Bytes ChildReader::read_any_size(bitio::ByteReader& in) {
  bitio::ByteReader ahead = in;
  const MutableBytes contents =
      decoding_.arena.take(std::min(ChildHeader::read(ahead, nesting_.is_extensible).size, bytes_left_));
  read(in, contents);
  return contents;
}

// NOLINTNEXTLINE(misc-no-recursion): each level takes some of the kParameterBytes.
std::string ChildReader::describe(bitio::ByteReader& in) {
  const Number model = ChildHeader::read(in, true).model;  // The caller knows whether NewerModel means damage.
  return models::describe(model, in.bytes(in.remaining()));
}

}  // namespace huff::models
