#include "container/salvage/survey.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "models/list.hpp"

namespace huff::container::salvaging {
namespace {

// How much is remembered.
constexpr std::size_t kMostClaims = 64;
constexpr std::size_t kMostLooseEnds = 8;
constexpr std::size_t kMostUnplaced = 16;

// How many pieces a search looks ahead. One block that fits nowhere is most likely damaged, and a second one is not.
constexpr std::uint64_t kNear = 32;
constexpr std::uint64_t kFar = std::uint64_t{1} << 20;

constexpr std::size_t kScannedAtOnce = std::size_t{1} << 20;

/// The first place that is worth a closer look.
std::size_t next_candidate(Bytes bytes) {
  const auto starts_an_element = [](std::uint8_t byte) {
    return static_cast<std::uint8_t>(byte - 1) < models::kNewestNumber || byte == kMagic[0] || byte == kEndTag;
  };
  return static_cast<std::size_t>(std::ranges::find_if(bytes, starts_an_element) - bytes.begin());
}

}  // namespace

std::optional<Stretch> Survey::next() {
  std::optional<Start> start = find_start();
  std::optional<Start> earlier;
  if (!start) {
    earlier =
        place_one_more([&](std::uint64_t offset) { return place_by_search(inspector_, loose_ends_, offset, kFar); });
  } else if (start->place.position > 0) {
    earlier = place_one_more([&](std::uint64_t offset) { return place_before(inspector_, offset, start->place); });
  }
  unplaced_.clear();
  if (earlier) start = earlier;
  if (!start) return std::nullopt;

  Stretch stretch = follow(*start);
  stretch.follows_a_repeat = std::exchange(has_passed_a_repeat_, false);
  offset_ = std::max(stretch.end.offset, start->place.offset + 1);
  if (stretch.is_open) remember(stretch);
  return stretch;
}

// The longest stays, so that the many archives in one damaged block cannot push out the frame that holds them.
void Survey::remember(const Stretch& loose_end) {
  loose_ends_.push_front(loose_end);
  if (loose_ends_.size() <= kMostLooseEnds) return;
  const auto oldest = loose_ends_.end() - 1;
  loose_ends_.erase(std::ranges::max_element(loose_ends_, {}, &Stretch::length) == oldest ? oldest - 1 : oldest);
}

std::optional<Survey::Start> Survey::find_start() {
  while (offset_ < inspector_.size()) {
    const Bytes bytes = inspector_.view(offset_, kScannedAtOnce);
    const std::size_t skipped = next_candidate(bytes);
    offset_ += skipped;
    if (skipped == bytes.size()) continue;
    if (const std::optional<Start> start = start_at(offset_, bytes[skipped])) return start;
    ++offset_;
  }
  return std::nullopt;
}

std::optional<Survey::Start> Survey::start_at(std::uint64_t offset, std::uint8_t first_byte) {
  if (first_byte == kMagic[0]) {
    if (inspector_.has_frame_header(offset) || inspector_.record_at(offset))
      return Start{Element::frame_header, {offset, 0}};
  } else if (first_byte == kEndTag) {
    const Place marker{offset, inspector_.total_at(offset).value_or(0)};
    if (is_believable_end(marker)) return Start{Element::end_marker, marker};
  } else if (const std::optional<BlockHeader> header = inspector_.header_at(offset)) {
    return block_at(offset, *header);
  }
  return std::nullopt;
}

// It has no check of its own.
bool Survey::is_believable_end(const Place& marker) const {
  constexpr std::uint64_t kLargestTotal = std::uint64_t{1} << 48;
  if (marker.position == 0 || marker.position >= kLargestTotal) return false;
  const auto expects_it = [&](const Stretch& end) {
    return end.end.position == marker.position || end.claims_position(marker.position);
  };
  const std::uint64_t after = marker.offset + kEndMarkerSize;
  return after == inspector_.size() || inspector_.has_frame_header(after) || inspector_.record_at(after) ||
         std::ranges::any_of(loose_ends_, expects_it);
}

std::optional<Survey::Start> Survey::block_at(std::uint64_t offset, const BlockHeader& header) {
  inspector_.note_passed(offset);
  if (header.is_parity()) return std::nullopt;  // It cannot be placed, and has no contents.
  if (repeats_.has(header)) {
    const std::uint64_t frame_reaches = loose_ends_.front().claimed_before(offset).offset;
    if (const std::optional<std::uint64_t> last = repeats_.last_repeated(inspector_, offset, frame_reaches)) {
      offset_ = *last;
      has_passed_a_repeat_ = true;
      return std::nullopt;
    }
  }
  if (!inspector_.decode(offset, header)) return std::nullopt;
  if (inspector_.stated()) return Start{Element::block, {offset, inspector_.stated()->position}};
  std::optional<std::uint64_t> position = place_at_a_loose_end(inspector_, loose_ends_, offset);
  const bool is_in_line = std::ranges::any_of(loose_ends_, [&](const Stretch& end) {
    return end.end.offset == offset || std::ranges::count(end.claims, offset, &Place::offset) > 0;
  });
  if (!position && !is_in_line) {
    position = place_by_search(inspector_, loose_ends_, offset, kNear);
    if (!position) position = place_byte_by_byte(inspector_, loose_ends_, offset);
    if (!position && !unplaced_.empty()) position = place_by_search(inspector_, loose_ends_, offset, kFar);
  }
  if (position) return Start{Element::block, {offset, *position}};
  if (unplaced_.size() < kMostUnplaced) unplaced_.push_back(offset);
  return std::nullopt;
}

template <class PlaceIt>
std::optional<Survey::Start> Survey::place_one_more(PlaceIt place) {
  for (const std::uint64_t offset : unplaced_) {
    const std::optional<BlockHeader> header = inspector_.header_at(offset);
    if (!header || !inspector_.decode(offset, *header)) continue;
    if (const std::optional<std::uint64_t> position = place(offset)) return Start{Element::block, {offset, *position}};
  }
  return std::nullopt;
}

// The zeros that a total ends in are the first to go: in a crash, or into a match of the block that holds an archive.
bool Survey::starts_its_end_marker(const Place& place) const {
  const std::array marker = end_marker(place.position);
  const Bytes start = Bytes(marker).first(1 + static_cast<std::size_t>(71 - std::countl_zero(place.position)) / 8);
  return place.position > 0 && std::ranges::equal(inspector_.view(place.offset, start.size()), start);
}

bool Survey::take_block(const BlockHeader& header, Stretch& stretch) {
  Place& at = stretch.end;
  const std::uint64_t position = at.position;
  if (!inspector_.decode(at.offset, header) || !inspector_.fits(at.position)) return false;
  if (!header.is_parity()) repeats_.add(header, at);
  at = {at.offset + header.stored_size(), at.position + header.size};
  if (const std::optional<Marker> stated = inspector_.stated()) {
    stretch.reach_log = std::max(stretch.reach_log, stated->requirements.reach_log);
    if (stated->opens_a_chain) at = inspector_.end_of_chain(Place(at), stated->requirements.dictionary);
  }
  stretch.bytes += at.position - position;
  return true;
}

Stretch Survey::follow(const Start& start) {
  Stretch stretch{start.element, start.place, start.place, start.element != Element::frame_header};
  Place& at = stretch.end;
  bool has_declared = false;
  while (true) {
    inspector_.note_passed(at.offset);
    if (!stretch.is_open) {
      if (const std::optional<RecordHeader> record = inspector_.record_at(at.offset)) {
        at.offset += record->stored_size();
        stretch.bytes += record->link.size;
        continue;
      }
      if (!inspector_.has_frame_header(at.offset)) return stretch;
      has_declared = false;
      at.offset += kFrameHeaderSize;
      stretch.is_open = true;
      repeats_.clear();
    } else if (const std::optional<BlockHeader> header = inspector_.header_at(at.offset)) {
      const bool declares_again = header->model == kMarker && at.position == 0 && std::exchange(has_declared, true);
      if (declares_again || !take_block(*header, stretch)) break;
    } else if (inspector_.total_at(at.offset) == at.position) {
      at = {at.offset + kEndMarkerSize, 0};
      stretch.is_open = false;
      repeats_.clear();
    } else if (starts_its_end_marker(at)) {
      at = {at.offset + 1, 0};  // The rest of the marker is a gap.
      stretch.is_open = false;
      repeats_.clear();
      return stretch;
    } else {
      break;
    }
  }
  for (Place claim = at; stretch.claims.size() < kMostClaims;) {
    const std::optional<BlockHeader> header = inspector_.header_at(claim.offset);
    if (!header || repeats_.has(*header)) break;
    claim = stretch.claims.emplace_back(Place{claim.offset + header->stored_size(), claim.position + header->size});
  }
  return stretch;
}

}  // namespace huff::container::salvaging
