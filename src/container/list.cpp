#include "models/list.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "container/container.hpp"
#include "container/frame_reader.hpp"
#include "models/far_copies/payload.hpp"

namespace huff::container {

namespace {

bool passes_its_check(const BlockHeader& header, Bytes payload) {
  try {
    checked_payload(kernels::best_kernel(), header, payload);
    return true;
  } catch (const Malformed&) {
    return false;
  }
}

std::string describe(const Block& block, Bytes start, FrameReader& frames) {
  if (block.header.is_link()) {
    if (block.header.payload_size == block.header.size) return "stored";
    return block.requirements.dictionary ? "lz with a dictionary" : "lz in a chain";
  }
  try {
    bitio::ByteReader in(start);
    if (models::has_payload_check(block.header.model)) in.bytes(kPayloadCheckSize);
    start = in.bytes(in.remaining());
    return block.is_far() ? models::far_copies::describe(block.header.model, start)
                          : models::describe(block.header.model, start);
  } catch (const Malformed& error) {
    const Bytes payload = frames.skipped_payload();
    frames.throw_if_cut_in(block, payload);
    if (!passes_its_check(block.header, payload)) throw block.damaged("checksum mismatch");
    throw block.refused(error);
  }
}

/// `take` must pass over the block's payload. Returns the error if the input ends too early after a whole block.
std::optional<Error> for_each_block(FrameReader& frames, const auto& take) {
  bool has_taken = false;
  try {
    for (; const std::optional<Block> block = frames.next_block(); has_taken = true) take(*block);
  } catch (const Error& error) {
    if (!has_taken || !frames.is_an_early_end(error)) throw;
    return error;
  }
  return std::nullopt;
}

}  // namespace

Listed list(Source& source, const std::function<void(const BlockInfo&)>& on_block) {
  constexpr std::size_t kChildHeader = 9;
  constexpr std::size_t kDescribed =
      kPayloadCheckSize + models::far_copies::Head::kMostBytes + kChildHeader + models::kParameterBytes;
  Listed listed;
  const auto note_reach = [&](const FrameRequirements& requirements) {
    listed.reach = std::max(listed.reach, std::uint64_t{1} << requirements.reach_log);
  };
  Input input(source);
  FrameReader frames(input, [&](const FrameRequirements& requirements) {
    if (requirements.reach_log != kDefaultReachLog) note_reach(requirements);
    if (requirements.base && (listed.bases.empty() || listed.bases.back() != *requirements.base))
      listed.bases.push_back(*requirements.base);
    if (requirements.dictionary) listed.dictionaries.insert(*requirements.dictionary);
  });
  listed.early_end = for_each_block(frames, [&](const Block& block) {
    const BlockHeader& header = block.header;
    std::array<std::uint8_t, kDescribed> buffer{};
    const Bytes ahead = input.peek(std::min<std::size_t>(buffer.size(), header.payload_size));
    const Bytes start(buffer.begin(), std::ranges::copy(ahead, buffer.begin()).out);
    frames.skip_payload({});
    listed.bytes += header.size;
    listed.compressed_bytes = input.offset();
    if (block.is_far()) note_reach(block.requirements);
    on_block({frames.frames(), block.number, block.offset, header.size, header.stored_size(),
              describe(block, start, frames)});
  });
  if (!listed.early_end) listed.compressed_bytes = input.offset();
  listed.frames = frames.frames();
  listed.parity = frames.parity();
  return listed;
}

WholeBlocks whole_blocks_of(Source& source) {
  Input input(source);
  FrameReader frames(input);
  WholeBlocks whole;
  whole.early_end = for_each_block(frames, [&](const Block& block) {
    frames.skip_payload({});
    whole.bytes += block.header.size;
  });
  return whole;
}

std::uint64_t size_of_contents(Source& source) {
  if (const std::optional<RecordHeader> record = RecordHeader::load_lone(source.in_memory())) return record->link.size;
  const WholeBlocks whole = whole_blocks_of(source);
  if (whole.early_end) throw Error(*whole.early_end);
  return whole.bytes;
}

}  // namespace huff::container
