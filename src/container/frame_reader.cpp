#include "container/frame_reader.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "container/cut.hpp"
#include "container/signatures.hpp"

namespace huff::container {
namespace {

/// `rest` is what follows the first bytes, as far as it is at hand.
Error foreign(Bytes first, Bytes rest) {
  std::vector<std::uint8_t> start(first.begin(), first.end());
  std::ranges::copy(rest.first(std::min(rest.size(), kSignaturesEnd)), std::back_inserter(start));
  if (const std::optional<Signature> signature = signature_of(start))
    return {Error::Kind::foreign, "not in huff format: it looks like " + std::string(signature->format) + " data"};
  return {Error::Kind::foreign,
          start.empty() ? "not in huff format: it is empty" : "not in huff format: there is no magic number at byte 0"};
}

bool is_start_of_magic(Bytes bytes) { return std::ranges::mismatch(bytes, kMagic).in1 == bytes.end(); }

/// The block as it lies in the input.
std::vector<std::uint8_t> stored_bytes(const Block& block, Bytes payload) {
  std::vector<std::uint8_t> bytes(block.header.own_size() + payload.size());
  std::ranges::copy(payload, std::copy_n(block.header.store().begin(), block.header.own_size(), bytes.begin()));
  return bytes;
}

}  // namespace

Error FrameReader::truncated(const std::string& where) const {
  return {Error::Kind::truncated, "truncated at " + byte_at(offset()) + ", " + where};
}

Error FrameReader::cut_at(std::uint64_t offset) {
  has_met_an_inner_cut_ = true;
  return {Error::Kind::truncated, "truncated at " + byte_at(offset) + ": a frame was cut there, and another follows"};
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
  skipped_.reset();
}

// Whatever is wrong counts as whole as soon as that shows, so that it is refused without waiting for more.
std::size_t FrameReader::size_of_next(Bytes start) const {
  if (start.empty() || padding_at_) return 1;
  if (!in_frame_) {
    const Bytes magic = start.first(std::min(start.size(), kMagic.size()));
    if (!is_start_of_magic(magic)) return magic.size();
    if (start.size() < kFrameHeaderSize || start[kMagic.size()] != kRecordVersion) return kFrameHeaderSize;
    const std::optional<RecordHeader> record = RecordHeader::load(start);
    return record ? record->stored_size() : RecordHeader::size_of(start);
  }
  if (chain_start_ && is_link_tag(start[0])) {
    const std::optional<BlockHeader> link = sound_link(start);
    return link ? link->stored_size() : link_header_size(start[0]);
  }
  if (start[0] == kEndTag) return kEndMarkerSize;
  if (start.size() < BlockHeader::kSize) return BlockHeader::kSize;
  const std::optional<BlockHeader> header = BlockHeader::load(start.first<BlockHeader::kSize>());
  const bool is_sound = header && is_known(header->model) && broken_rule(*header) == nullptr;
  return BlockHeader::kSize + (is_sound ? header->payload_size : 0);
}

bool FrameReader::must_pause() const {
  return is_partial_ &&
         (has_ended_a_frame_ || size_of_next(input_->rest_in_memory()) > input_->rest_in_memory().size());
}

std::optional<Block> FrameReader::next_block() {
  Found found = Found::other_element;
  while (found == Found::other_element && !must_pause()) found = read_element();
  return found == Found::block ? std::optional(block_) : std::nullopt;
}

FrameReader::Found FrameReader::read_element() {
  const std::uint64_t start = offset();
  header_.clear();
  try {
    const Found found = parse_element();
    skipped_.reset();
    return found;
  } catch (const Error&) {
    refused_at_ = start;
    throw_if_cut_in_element(start);
    throw;
  }
}

FrameReader::Found FrameReader::parse_element() {
  if (!in_frame_) return start_frame();
  std::uint8_t tag = 0;
  if (read_header_bytes({&tag, 1}) == 0) throw truncated("before the end marker");
  if (chain_start_ && is_link_tag(tag)) {
    read_link_header(tag);
    return Found::block;
  }
  if (tag == kEndTag) {
    read_end_marker();
    return Found::other_element;
  }
  read_block_header(tag);
  if (block_.header.size > 0) return Found::block;
  block_.header.is_parity() ? read_parity() : read_marker();
  --block_.number;  // Users count the blocks that have contents.
  return Found::other_element;
}

std::size_t FrameReader::read_header_bytes(MutableBytes into) {
  const Bytes bytes = into.first(input_->read(into));
  std::ranges::copy(bytes, std::back_inserter(header_));  // GCC 14 sees a false overflow in `insert` of a single byte.
  return bytes.size();
}

bool FrameReader::is_next_at_hand() const {
  if (input_->never_waits()) return true;
  const Bytes ahead = input_->buffered();
  if (!in_frame_) {
    const std::optional<RecordHeader> record = RecordHeader::load(ahead);
    return record && record->stored_size() <= ahead.size();
  }
  if (const auto link = chain_start_ ? sound_link(ahead) : std::nullopt) return link->stored_size() <= ahead.size();
  const std::size_t start = !ahead.empty() && ahead[0] == kEndTag ? kEndMarkerSize + kFrameHeaderSize : 0;
  if (ahead.size() < start + BlockHeader::kSize || ahead[start] == kEndTag) return false;
  const std::optional<BlockHeader> header = BlockHeader::load(ahead.subspan(start).first<BlockHeader::kSize>());
  return header && header->size > 0 && start + BlockHeader::kSize + header->payload_size <= ahead.size();
}

FrameReader::Found FrameReader::start_frame() {
  const std::uint64_t at = offset();
  std::array<std::uint8_t, kMagic.size()> magic{};
  const Bytes start = Bytes(magic).first(read_header_bytes(magic));
  if (padding_at_ || start.empty() || !is_start_of_magic(start)) {
    if (frames_ == 0) throw foreign(start, input_->never_waits() ? input_->peek(kSignaturesEnd) : input_->buffered());
    if (!padding_at_ && !start.empty()) padding_at_ = at;
    skip_padding(start);
    return Found::end;
  }
  std::uint8_t version = 0;
  if (read_header_bytes({&version, 1}) == 0) throw truncated("inside a frame header");
  const auto frame = [&] { return "the frame at " + byte_at(at); };
  if (version == 0) throw Error(Error::Kind::damaged, frame() + " is damaged: its version is 0");
  if (version > kRecordVersion) throw too_new(frame() + " has format version " + std::to_string(version));
  chain_start_.reset();
  ++frames_;
  position_ = 0;
  requirements_ = {};
  has_marker_ = false;
  in_frame_ = version == kVersion;
  if (in_frame_) return Found::other_element;
  read_record_header();
  return Found::block;
}

void FrameReader::read_record_header() {
  block_ = {{}, block_.number + 1, offset() - kFrameHeaderSize + RecordHeader::kBeforeLink, 0, {}, true};
  std::array<std::uint8_t, RecordHeader::kLargestSize> room{};
  while (const std::size_t missing = RecordHeader::size_of(header_) - header_.size()) {
    if (read_header_bytes(std::span(room).first(missing)) < missing) throw truncated("inside a record");
  }
  const std::optional<RecordHeader> record = RecordHeader::load(header_);
  if (!record) throw block_.damaged("its header fails its check");
  block_.header = record->link;
  block_.requirements.dictionary = record->dictionary;
  has_ended_a_frame_ = true;
  if (on_requirements_) on_requirements_(block_.requirements);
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
  if (read_header_bytes(total) < total.size()) throw truncated("inside the end marker");
  if (load_le<std::uint64_t>(total.data()) != position_) {
    throw Error(Error::Kind::damaged,
                "the frame is damaged: its end marker (at " + byte_at(at) + ") and its blocks differ in length");
  }
  if (std::exchange(awaits_parity_, false) && parity_checker_ != nullptr) {
    throw Error(Error::Kind::damaged, "the frame that ends at " + byte_at(at) + " lacks the parity that it declares");
  }
  in_frame_ = false;
  has_ended_a_frame_ = true;
}

void FrameReader::read_block_header(std::uint8_t model) {
  block_ = {{}, block_.number + 1, offset() - 1, position_, requirements_};
  BlockHeader::Stored stored{model};
  if (read_header_bytes(std::span(stored).subspan(1)) < stored.size() - 1) throw truncated("inside " + block_.name());

  const std::optional<BlockHeader> header = BlockHeader::load(stored);
  if (!header) throw block_.damaged("its header fails its check");
  if (!is_known(header->model)) throw too_new(block_.name() + " uses model " + std::to_string(model));
  if (const char* const rule = broken_rule_at(*header, position_)) throw block_.damaged(rule);
  block_.header = *header;
  position_ += header->size;
  chain_start_.reset();
}

std::optional<BlockHeader> FrameReader::sound_link(Bytes bytes) const {
  const std::optional<BlockHeader> link = BlockHeader::load_link(bytes);
  return link && fits_in_a_chain(chain_start_.value(), position_ + link->size) ? link : std::nullopt;
}

void FrameReader::read_link_header(std::uint8_t tag) {
  block_ = {{}, block_.number + 1, offset() - 1, position_, requirements_, chain_start_ == position_};
  BlockHeader::Stored stored{tag};
  const MutableBytes rest = std::span(stored).subspan(1, link_header_size(tag) - 1);
  if (read_header_bytes(rest) < rest.size()) throw truncated("inside " + block_.name());
  const std::optional<BlockHeader> header = sound_link(stored);
  if (!header) throw block_.damaged("its chain crosses a multiple of 8 MiB");
  block_.header = *header;
  position_ += header->size;
}

void FrameReader::read_marker() {
  std::array<std::uint8_t, Marker::kLargestPayload> room{};
  const MutableBytes payload = std::span(room).first(block_.header.payload_size);
  if (read_header_bytes(payload) < payload.size()) throw truncated("inside " + block_.name());
  const bool opens_a_chain = block_.header.model == models::kChainMarker;
  if (opens_a_chain) chain_start_ = position_;
  const FrameRequirements before = requirements_;
  try {
    const Marker marker = Marker::read(block_.header, payload);
    require(marker.position == position_, "it belongs at another position");
    require(opens_a_chain || !std::exchange(has_marker_, true) || position_ > 0,
            "its frame has declared its needs before");
    marker.apply_to(requirements_);
  } catch (const Malformed& error) {
    if (position_ == 0 || verifies_markers_) throw block_.damaged(error.what());
  }
  if (requirements_ != before && on_requirements_) on_requirements_(requirements_);
}

void FrameReader::read_parity() {
  const std::size_t size = block_.header.payload_size;
  const bool is_declaration = size == 1;
  awaits_parity_ = is_declaration;
  parity_.bytes += block_.header.stored_size();
  if (parity_checker_ == nullptr && !is_declaration) return skip_payload({});
  const MutableBytes payload = skipped_room_.room(size);
  skipped_.reset();
  skip_payload(payload);
  const kernels::Kernel& kernel = parity_checker_ != nullptr ? *parity_checker_ : kernels::best_kernel();
  if (block_checksum(kernel, payload, 0) == block_.header.checksum) {
    if (is_declaration) parity_.percent = std::max<int>(parity_.percent, payload[0]);
  } else if (parity_checker_ != nullptr) {
    throw block_.damaged("checksum mismatch");
  }
}

Claim FrameReader::claim_payload(const RoomFor& room_for) {
  const Claim claim = input_->claim(block_.header.payload_size, room_for);
  if (claim.bytes.size() < block_.header.payload_size) refuse_short_payload(claim.bytes);
  return claim;
}

void FrameReader::skip_payload(MutableBytes whole) {
  const std::size_t size = block_.header.payload_size;
  if (whole.empty()) {
    skipped_ = block_;
    if (input_->never_waits()) {
      if (input_->skip(size) < size) refuse_short_payload(skipped_payload());
      return;
    }
    whole = skipped_room_.room(size);
  }
  if (const std::size_t count = input_->read(whole); count < size) refuse_short_payload(whole.first(count));
}

Bytes FrameReader::skipped_payload() {
  const Block& block = skipped_.value();
  if (!input_->never_waits()) return skipped_room_.room(block.header.payload_size);
  return input_->read_again(block.payload_offset() - first_offset_, block.header.payload_size, skipped_room_);
}

void FrameReader::refuse_short_payload(Bytes payload) {
  std::vector<std::uint8_t> taken = stored_bytes(block_, payload);
  if (const auto frame = find_appended_frame(taken, taken.size(), input_)) throw cut_at(block_.offset + *frame);
  throw truncated("inside " + block_.name());
}

// Nothing has checked a payload that was passed over, so the cut may lie there too.
void FrameReader::throw_if_cut_in_element(std::uint64_t start) {
  std::vector<std::uint8_t> taken = skipped_ ? stored_bytes(*skipped_, skipped_payload()) : std::vector<std::uint8_t>();
  const std::size_t before = taken.size();
  taken.insert(taken.end(), header_.begin(), header_.end());
  const std::optional<std::size_t> frame = find_appended_frame(taken, before, input_);
  header_.assign(taken.begin() + static_cast<std::ptrdiff_t>(before), taken.end());
  if (!frame) return;
  // Between frames, only the start of a frame header can have been cut. Anything else is padding, or is not huff's.
  const bool is_after_a_start =
      *frame > before && is_start_of_magic(Bytes(header_).first(std::min(*frame - before, kMagic.size())));
  if (in_frame_ || *frame < before || is_after_a_start) throw cut_at(start - before + *frame);
}

void FrameReader::throw_if_cut_in(const Block& block, Bytes payload) {
  std::vector<std::uint8_t> taken = stored_bytes(block, payload);
  if (!may_hold_a_frame(taken)) return;
  // If a sound element follows, the block has its full length. Another thread may have read that element already.
  const std::size_t size = taken.size();
  const std::uint64_t end = block.offset + size;
  if (!refused_at_ && offset() == end && !must_pause()) {
    try {
      read_element();
    } catch (const Error&) {
      assert(refused_at_ == end);
    }
  }
  const bool is_unproven = block_.offset == end && block_.header.is_link();  // Its header has no check.
  if (refused_at_ != end && !is_unproven) return;
  taken.insert(taken.end(), header_.begin(), header_.end());
  // A pipe may have been interrupted after that refusal, so reading on would make the message depend on timing.
  Input* const rest = input_->never_waits() && !is_partial_ ? input_ : nullptr;
  const std::optional<std::size_t> frame = find_appended_frame(taken, size, rest);
  if (frame && *frame < size) throw cut_at(block.offset + *frame);
}

}  // namespace huff::container
