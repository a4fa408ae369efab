#include "container/verification.hpp"

#include <cstddef>
#include <cstring>
#include <optional>

#include "container/block.hpp"

namespace huff::container {
namespace {

/// Takes one block from `in`, which must restore the start of `expected`, and returns its size. Throws Malformed.
std::size_t check_block(bitio::ByteReader& in, Bytes expected, Block block, models::far_copies::Past& past,
                        const Workspace& work) {
  const std::optional<BlockHeader> header = BlockHeader::load(in.bytes(BlockHeader::kSize).first<BlockHeader::kSize>());
  if (!header || header->size == 0 || !is_known(header->model)) throw Malformed("its header is wrong");
  if (const char* const rule = broken_rule_at(*header, block.position)) throw Malformed(rule);
  require(header->size <= expected.size(), "it is longer than its piece");
  block.header = *header;

  const Arena::Scope scope(work.arena);
  Bytes contents = in.bytes(header->payload_size);
  if (!is_verbatim(*header)) {
    const MutableBytes room = work.arena.take(header->size);
    decode_payload({work.kernel, work.arena}, block, contents, room, past);
    contents = room;
  }
  require(std::memcmp(contents.data(), expected.data(), contents.size()) == 0, "it decodes to other bytes");
  require(block_checksum(work.kernel, contents, block.position) == header->checksum, "checksum mismatch");
  return contents.size();
}

}  // namespace

std::optional<Fault> find_fault(Bytes blocks, const Segment& piece, const FrameRequirements& requirements,
                                models::far_copies::Past& past, const Workspace& work) {
  bitio::ByteReader in(blocks);
  std::size_t done = 0;
  try {
    while (done < piece.bytes.size() || in.remaining() > 0) {
      done += check_block(in, piece.bytes.subspan(done), {.position = piece.start + done, .requirements = requirements},
                          past, work);
    }
  } catch (const Malformed& error) {
    return Fault{piece.start + done, error.what()};
  }
  return std::nullopt;
}

}  // namespace huff::container
