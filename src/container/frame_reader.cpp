#include "container/frame_reader.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "models/list.hpp"

namespace huff::container {
namespace {

using namespace std::string_view_literals;

Error foreign(Bytes start) {
  static constexpr std::array kSignatures{
      std::pair{"\x1F\x8B"sv, "gzip"},       std::pair{"\x28\xB5\x2F\xFD"sv, "zstd"}, std::pair{"\xFD\x37zX"sv, "xz"},
      std::pair{"BZh"sv, "bzip2"},           std::pair{"PK\x03\x04"sv, "zip"},        std::pair{"PK\x05\x06"sv, "zip"},
      std::pair{"\x04\x22\x4D\x18"sv, "lz4"}};
  const std::string text(start.begin(), start.end());
  for (const auto& [signature, format] : kSignatures) {
    if (text.starts_with(signature)) {
      return {Error::Kind::foreign, std::string("not in huff format: it looks like ") + format + " data"};
    }
  }
  return {Error::Kind::foreign,
          start.empty() ? "not in huff format: it is empty" : "not in huff format: there is no magic number at byte 0"};
}

Error too_new(const std::string& what) {
  return {Error::Kind::too_new, "made by a newer huff: " + what + "; upgrade to read it"};
}

}  // namespace

Error FrameReader::truncated(const std::string& where) const {
  return {Error::Kind::truncated, "truncated at " + byte_at(input_.offset()) + ", " + where};
}

bool FrameReader::starts_as_frame() {
  const Bytes magic = input_.peek(kMagic.size());
  const auto right = std::inner_product(magic.begin(), magic.end(), kMagic.begin(), 0U, std::plus{}, std::equal_to{});
  if (right != kMagic.size() - 1) return right == kMagic.size();
  const Bytes start = input_.peek(kFrameHeaderSize + BlockHeader::kSize);
  return start.size() == kFrameHeaderSize + BlockHeader::kSize && start[kMagic.size()] == kVersion &&
         BlockHeader::load(start.last<BlockHeader::kSize>());
}

std::optional<Block> FrameReader::next_block() {
  while (in_frame_ || start_frame()) {
    std::uint8_t tag = 0;
    if (input_.read({&tag, 1}) == 0) throw truncated("before the end marker");
    if (tag != kEndTag) {
      read_block_header(tag);
      return block_;
    }
    read_end_marker();
  }
  return std::nullopt;
}

bool FrameReader::is_next_at_hand() const {
  if (input_.never_waits()) return true;
  const Bytes ahead = input_.buffered();
  const std::size_t start = !ahead.empty() && ahead[0] == kEndTag ? kEndMarkerSize + kFrameHeaderSize : 0;
  if (ahead.size() < start + BlockHeader::kSize || ahead[start] == kEndTag) return false;
  const std::optional<BlockHeader> header = BlockHeader::load(ahead.subspan(start).first<BlockHeader::kSize>());
  return header && start + BlockHeader::kSize + header->payload_size <= ahead.size();
}

bool FrameReader::start_frame() {
  const std::uint64_t offset = input_.offset();
  std::array<std::uint8_t, kMagic.size()> magic{};
  const Bytes start = Bytes(magic).first(input_.read(magic));
  if (start.empty() || !std::ranges::equal(start, Bytes(kMagic).first(start.size()))) {
    if (frames_ == 0) throw foreign(start);
    skip_padding(start, offset);
    return false;
  }
  std::uint8_t version = 0;
  if (input_.read({&version, 1}) == 0) throw truncated("inside a frame header");
  const std::string frame = "the frame at " + byte_at(offset);
  if (version == 0) throw Error(Error::Kind::damaged, frame + " is damaged: its version is 0");
  if (version > kVersion) throw too_new(frame + " has format version " + std::to_string(version));
  ++frames_;
  position_ = 0;
  in_frame_ = true;
  return true;
}

void FrameReader::skip_padding(Bytes first_bytes, std::uint64_t offset) {
  // Byte by byte, so that a stray one is reported without waiting for those behind it.
  bool all_zero = std::ranges::count(first_bytes, 0) == std::ssize(first_bytes);
  for (std::uint8_t next = 0; all_zero && input_.read({&next, 1}) == 1;) all_zero = next == 0;
  if (!all_zero) {
    throw Error(Error::Kind::damaged, "trailing data after the last frame, which ends at " + byte_at(offset));
  }
}

void FrameReader::read_end_marker() {
  const std::uint64_t offset = input_.offset() - 1;
  std::array<std::uint8_t, kEndMarkerSize - 1> total{};
  if (input_.read(total) < total.size()) throw truncated("inside the end marker");
  if (load_le<std::uint64_t>(total.data()) != position_) {
    throw Error(Error::Kind::damaged,
                "the frame is damaged: its end marker (at " + byte_at(offset) + ") and its blocks differ in length");
  }
  in_frame_ = false;
}

void FrameReader::read_block_header(std::uint8_t model) {
  block_ = {{}, block_.number + 1, input_.offset() - 1, position_};
  BlockHeader::Stored stored{model};
  if (input_.read(std::span(stored).subspan(1)) < stored.size() - 1) throw truncated("inside " + block_.name());

  const std::optional<BlockHeader> header = BlockHeader::load(stored);
  if (!header) throw block_.damaged("its header fails its check");
  if (header->model > models::kNewestModel) throw too_new(block_.name() + " uses model " + std::to_string(model));
  if (header->size == 0 || header->size > kMaxBlockSize) throw block_.damaged("its size is not from 1 byte to 8 MiB");
  if (header->payload_size > header->size) throw block_.damaged("its payload is larger than its contents");
  block_.header = *header;
  position_ += header->size;
}

Claim FrameReader::claim_payload(platform::Buffer<std::uint8_t>& buffer) {
  const Claim claim = input_.claim(block_.header.payload_size, buffer);
  if (claim.bytes.size() < block_.header.payload_size) throw truncated("inside " + block_.name());
  return claim;
}

void FrameReader::skip_payload(MutableBytes start) {
  const std::size_t read = input_.read(start);
  if (read + input_.skip(block_.header.payload_size - read) < block_.header.payload_size) {
    throw truncated("inside " + block_.name());
  }
}

}  // namespace huff::container
