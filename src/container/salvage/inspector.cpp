#include "container/salvage/inspector.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "container/block.hpp"
#include "container/input.hpp"
#include "models/far_copies/payload.hpp"
#include "models/list.hpp"
#include "platform/scale.hpp"

namespace huff::container::salvaging {
namespace {

constexpr std::uint64_t kFirstBudget = scaled(1 << 30, 4 * kMaxBlockSize);
constexpr std::uint64_t kReserve = kFirstBudget / 4;
constexpr std::uint64_t kWorkPerInputByte = 32;  // The false headers of noise take about 12.
constexpr std::uint64_t kWorkOfACall = 256;
constexpr std::uint64_t kHashesPerDecode = 16;

/// Twice a block, so that it moves on by a block or more each time.
constexpr std::size_t kWindow = 2 * (BlockHeader::kSize + kMaxBlockSize);

}  // namespace

std::optional<BlockHeader> sound_header(Bytes bytes) {
  if (bytes.size() < BlockHeader::kSize || !is_known(bytes[0])) return std::nullopt;
  const std::optional<BlockHeader> header = BlockHeader::load(bytes.first<BlockHeader::kSize>());
  if (!header || header->payload_size == 0 || broken_rule(*header) != nullptr) return std::nullopt;
  if (header->model == models::StoredModel::kNumber && !is_verbatim(*header)) return std::nullopt;
  return header;
}

Inspector::Inspector(const kernels::Kernel& kernel, Source& source, const DecodeLimits& limits)
    : kernel_(kernel),
      limits_(limits),
      source_(source),
      size_(source.random_access_size()),
      window_(source.in_memory()),
      budget_(kFirstBudget) {}

Bytes Inspector::view(std::uint64_t offset, std::size_t count) {
  const auto there = [&](std::size_t wanted) {
    return static_cast<std::size_t>(std::min<std::uint64_t>(wanted, size_ - offset));
  };
  if (offset >= size_) return {};
  if (offset < window_start_ || offset + there(count) > window_start_ + window_.size()) {
    if (offset < window_start_) budget_ -= std::min<std::uint64_t>(budget_, kWindow);
    window_ = bytes_at(source_, window_start_ = offset, there(kWindow), window_buffer_);
  }
  return window_.subspan(static_cast<std::size_t>(offset - window_start_), there(count));
}

Bytes Inspector::glance(std::uint64_t offset, std::size_t count) {
  if (offset >= size_) return {};
  count = static_cast<std::size_t>(std::min<std::uint64_t>(count, size_ - offset));
  if (offset >= window_start_ && offset + count <= window_start_ + window_.size()) return view(offset, count);
  return bytes_at(source_, offset, count, glance_buffer_);
}

std::optional<BlockHeader> Inspector::header_at(std::uint64_t offset) { return sound_header(glance(offset)); }

std::optional<std::uint64_t> Inspector::total_at(std::uint64_t offset) {
  const Bytes bytes = glance(offset);
  if (bytes.size() < kEndMarkerSize || bytes[0] != kEndTag) return std::nullopt;
  return load_le<std::uint64_t>(&bytes[1]);
}

bool Inspector::has_frame_header(std::uint64_t offset) {
  return std::ranges::equal(glance(offset, kFrameHeaderSize), kFrameHeader);
}

bool Inspector::restores(const Block& link) try {
  if (!spend(kWorkOfACall + link.header.size)) return false;
  chain_.restore({kernel_, arena_}, link, view(link.payload_offset(), link.header.payload_size), limits_);
  budget_ += 2 * (kWorkOfACall + link.header.size);
  return true;
} catch (const Error&) {
  return false;
}

std::optional<RecordHeader> Inspector::record_at(std::uint64_t offset) {
  const std::optional<RecordHeader> record = RecordHeader::load(glance(offset, RecordHeader::kLargestSize));
  if (!record || offset + record->stored_size() > size_) return std::nullopt;
  const Bytes next = glance(offset + record->stored_size(), kMagic.size());
  const Block link{record->link, 0, offset + RecordHeader::kBeforeLink, 0, {.dictionary = record->dictionary}, true};
  return next.empty() || std::ranges::equal(next, kMagic) || restores(link) ? record : std::nullopt;
}

std::optional<BlockHeader> Inspector::link_at(const Place& place, std::uint64_t chain_start) {
  const std::optional<BlockHeader> link = BlockHeader::load_link(glance(place.offset));
  const bool is_sound =
      link && fits_in_a_chain(chain_start, place.position + link->size) && place.offset + link->stored_size() <= size_;
  return is_sound ? link : std::nullopt;
}

bool Inspector::is_confirmed(const Place& end_of_chain) {
  auto [offset, position] = end_of_chain;
  std::optional<BlockHeader> next = header_at(offset);
  for (; next && next->is_parity() && spend(kWorkOfACall); next = header_at(offset)) offset += next->stored_size();
  return next ? decode(offset, *next) && fits(position) : total_at(offset) == position;
}

Place Inspector::end_of_chain(const Place& start, std::optional<DictionaryId> dictionary) {
  const auto follow = [&](auto believes) {
    Place at = start;
    for (std::optional<BlockHeader> link; (link = link_at(at, start.position)) && believes(*link, at);) {
      at = {at.offset + link->stored_size(), at.position + link->size};
    }
    return at;
  };
  const Place restored = follow([&](const BlockHeader& link, const Place& at) {
    return restores({link, 0, at.offset, at.position, {.dictionary = dictionary}, at == start});
  });
  if (!link_at(restored, start.position)) return restored;
  const Place claimed = follow([&](const BlockHeader& /*link*/, const Place& /*at*/) { return spend(kWorkOfACall); });
  return is_confirmed(claimed) ? claimed : restored;
}

bool Inspector::decode(std::uint64_t offset, const BlockHeader& header) {
  if (offset + header.stored_size() > size_ || !spend(kWorkOfACall)) return false;
  Bytes payload = view(offset, header.stored_size()).subspan(BlockHeader::kSize);
  stated_.reset();
  try {
    if (header.is_parity()) {
      header_ = header;
      return spend(payload.size() / kHashesPerDecode) && block_checksum(kernel_, payload, 0) == header.checksum;
    }
    if (models::is_marker(header.model) || models::is_far(header.model)) return read_stated_place(header, payload);
    if (models::has_payload_check(header.model) && !spend(payload.size() / kHashesPerDecode)) return false;
    payload = checked_payload(kernel_, header, payload);
    models::describe(header.model, payload);  // It rules out most noise, for nothing.
    if (!spend(header.size)) return false;
    header_ = header;
    contents_ = contents_buffer_.room(header.size);
    models::decode({kernel_, arena_}, header.model, payload, contents_);
  } catch (const Malformed&) {
    return false;
  }
  return true;
}

bool Inspector::read_stated_place(const BlockHeader& header, Bytes payload) {
  if (!spend(payload.size() / kHashesPerDecode)) return false;
  header_ = header;
  if (models::is_marker(header.model)) {
    stated_ = Marker::read(header, payload);
    return true;
  }
  bitio::ByteReader in(checked_payload(kernel_, header, payload));
  const auto head = models::far_copies::Head::read(in);
  stated_ = {static_cast<std::uint64_t>(head.position), {head.reach_log}};
  return stated_->position % kMaxBlockSize + header.size <= kMaxBlockSize;
}

bool Inspector::fits(std::uint64_t position) {
  if (header_.is_parity()) {
    budget_ += kWorkOfACall + header_.payload_size / kHashesPerDecode;
    return true;
  }
  if (stated_ ? stated_->position == position : block_checksum(kernel_, contents_, position) == header_.checksum) {
    budget_ += 2 * (kWorkOfACall + header_.size);
    return true;
  }
  budget_ -= std::min(budget_, work_of_a_try());
  return false;
}

std::uint64_t Inspector::work_of_a_try() const { return (kWorkOfACall + header_.size) / kHashesPerDecode; }

void Inspector::note_passed(std::uint64_t offset) {
  budget_ += kWorkPerInputByte * (std::max(offset, passed_) - passed_);
  passed_ = std::max(offset, passed_);
}

bool Inspector::spend(std::uint64_t work) {
  const bool can_pay = work <= budget_;
  if (can_pay) budget_ -= work;
  has_given_up_ = has_given_up_ || !can_pay;
  return can_pay;
}

std::uint64_t Inspector::floor_for_a_search() const { return std::max(kReserve, budget_ / 2); }

}  // namespace huff::container::salvaging
