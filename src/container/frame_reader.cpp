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
  return {Error::Kind::truncated, "truncated at " + byte_at(offset()) + ", " + where};
}

bool FrameReader::starts_as_frame() {
  const Bytes magic = input_->peek(kMagic.size());
  const auto right = std::inner_product(magic.begin(), magic.end(), kMagic.begin(), 0U, std::plus{}, std::equal_to{});
  if (right != kMagic.size() - 1) return right == kMagic.size();
  const Bytes start = input_->peek(kFrameHeaderSize + BlockHeader::kSize);
  return start.size() == kFrameHeaderSize + BlockHeader::kSize && start[kMagic.size()] == kVersion &&
         BlockHeader::load(start.last<BlockHeader::kSize>());
}

void FrameReader::go_on_with(Input& input, std::uint64_t offset) {
  input_ = &input;
  first_offset_ = offset;
  is_partial_ = true;
  has_ended_a_frame_ = false;
}

// Whatever is wrong counts as whole as soon as that shows, so that it is refused without waiting for more.
std::size_t FrameReader::size_of_next(Bytes start) const {
  if (start.empty() || padding_at_) return 1;
  if (!in_frame_) {
    const Bytes magic = start.first(std::min(start.size(), kMagic.size()));
    return std::ranges::equal(magic, Bytes(kMagic).first(magic.size())) ? kFrameHeaderSize : magic.size();
  }
  if (start[0] == kEndTag) return kEndMarkerSize;
  if (start.size() < BlockHeader::kSize) return BlockHeader::kSize;
  const std::optional<BlockHeader> header = BlockHeader::load(start.first<BlockHeader::kSize>());
  const bool is_sound = header && header->model <= kNewestBlock && broken_rule(*header) == nullptr;
  return BlockHeader::kSize + (is_sound ? header->payload_size : 0);
}

std::optional<Block> FrameReader::next_block() {
  const auto must_pause = [&] {
    return is_partial_ &&
           (has_ended_a_frame_ || size_of_next(input_->rest_in_memory()) > input_->rest_in_memory().size());
  };
  while (!must_pause()) {
    if (!in_frame_) {
      if (!start_frame()) break;
      continue;
    }
    std::uint8_t tag = 0;
    if (input_->read({&tag, 1}) == 0) throw truncated("before the end marker");
    if (tag == kEndTag) {
      read_end_marker();
      continue;
    }
    read_block_header(tag);
    if (tag != kMarker) return block_;
    read_marker();
  }
  return std::nullopt;
}

bool FrameReader::is_next_at_hand() const {
  if (input_->never_waits()) return true;
  const Bytes ahead = input_->buffered();
  const std::size_t start = !ahead.empty() && ahead[0] == kEndTag ? kEndMarkerSize + kFrameHeaderSize : 0;
  if (ahead.size() < start + BlockHeader::kSize || ahead[start] == kEndTag) return false;
  const std::optional<BlockHeader> header = BlockHeader::load(ahead.subspan(start).first<BlockHeader::kSize>());
  return header && header->model != kMarker && start + BlockHeader::kSize + header->payload_size <= ahead.size();
}

bool FrameReader::start_frame() {
  const std::uint64_t at = offset();
  std::array<std::uint8_t, kMagic.size()> magic{};
  const Bytes start = Bytes(magic).first(input_->read(magic));
  if (padding_at_ || start.empty() || !std::ranges::equal(start, Bytes(kMagic).first(start.size()))) {
    if (frames_ == 0) throw foreign(start);
    if (!padding_at_ && !start.empty()) padding_at_ = at;
    skip_padding(start);
    return false;
  }
  std::uint8_t version = 0;
  if (input_->read({&version, 1}) == 0) throw truncated("inside a frame header");
  const auto frame = [&] { return "the frame at " + byte_at(at); };
  if (version == 0) throw Error(Error::Kind::damaged, frame() + " is damaged: its version is 0");
  if (version > kVersion) throw too_new(frame() + " has format version " + std::to_string(version));
  ++frames_;
  position_ = 0;
  needs_ = {};
  has_marker_ = false;
  in_frame_ = true;
  return true;
}

void FrameReader::skip_padding(Bytes first_bytes) {
  // Byte by byte, so that a stray one is reported without waiting for those behind it.
  bool all_zero = std::ranges::count(first_bytes, 0) == std::ssize(first_bytes);
  for (std::uint8_t next = 0; all_zero && input_->read({&next, 1}) == 1;) all_zero = next == 0;
  if (!all_zero) {
    throw Error(Error::Kind::damaged,
                "trailing data after the last frame, which ends at " + byte_at(padding_at_.value()));
  }
}

void FrameReader::read_end_marker() {
  const std::uint64_t at = offset() - 1;
  std::array<std::uint8_t, kEndMarkerSize - 1> total{};
  if (input_->read(total) < total.size()) throw truncated("inside the end marker");
  if (load_le<std::uint64_t>(total.data()) != position_) {
    throw Error(Error::Kind::damaged,
                "the frame is damaged: its end marker (at " + byte_at(at) + ") and its blocks differ in length");
  }
  in_frame_ = false;
  has_ended_a_frame_ = true;
}

void FrameReader::read_block_header(std::uint8_t model) {
  block_ = {{}, block_.number + 1, offset() - 1, position_, needs_};
  BlockHeader::Stored stored{model};
  if (input_->read(std::span(stored).subspan(1)) < stored.size() - 1) throw truncated("inside " + block_.name());

  const std::optional<BlockHeader> header = BlockHeader::load(stored);
  if (!header) throw block_.damaged("its header fails its check");
  if (header->model > kNewestBlock) throw too_new(block_.name() + " uses model " + std::to_string(model));
  if (const char* const rule = broken_rule_at(*header, position_)) throw block_.damaged(rule);
  block_.header = *header;
  position_ += header->size;
}

void FrameReader::read_marker() {
  std::array<std::uint8_t, Marker::kLargestPayload> room{};
  const MutableBytes payload = std::span(room).first(block_.header.payload_size);
  skip_payload(payload);
  --block_.number;  // Users count the blocks that have contents.
  if (position_ > 0 && !verifies_markers_) return;
  try {
    const Marker marker = Marker::read(block_.header, payload);
    require(marker.position == position_, "it belongs at another position");
    require(!std::exchange(has_marker_, true) || position_ > 0, "its frame has declared its needs before");
    if (position_ == 0) needs_ = marker.needs;
  } catch (const Malformed& error) {
    throw block_.damaged(error.what());
  }
  if (position_ == 0 && on_needs_) on_needs_(needs_);
}

Claim FrameReader::claim_payload(const RoomFor& room_for) {
  const Claim claim = input_->claim(block_.header.payload_size, room_for);
  if (claim.bytes.size() < block_.header.payload_size) throw truncated("inside " + block_.name());
  return claim;
}

void FrameReader::skip_payload(MutableBytes start) {
  const std::size_t read = input_->read(start);
  if (read + input_->skip(block_.header.payload_size - read) < block_.header.payload_size) {
    throw truncated("inside " + block_.name());
  }
}

}  // namespace huff::container
