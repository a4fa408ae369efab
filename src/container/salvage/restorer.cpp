#include "container/salvage/restorer.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "container/input.hpp"
#include "models/far_copies/payload.hpp"

namespace huff::container::salvaging {

void Restorer::start_stretch(const Stretch& stretch) {
  reach_log_ = std::max(reach_log_, stretch.reach_log);
  limits_.check(decoding_.kernel, {reach_log_});
  declared_.reset();
  if (!window_.segments().empty() && stretch.start.position < window_.segments().back().end()) window_.clear();
}

void Restorer::start_frame() {
  declared_ = FrameRequirements{};
  window_.forget_before(UINT64_MAX);
}

// If the base that was given is not the frame's, or the window holds another frame, the checksum fails.
FrameRequirements Restorer::requirements_of(const BlockHeader& header, Bytes payload) const {
  if (declared_ || !models::is_far(header.model)) return declared_.value_or(FrameRequirements{});
  bitio::ByteReader in(payload.subspan(kPayloadCheckSize));
  FrameRequirements requirements{models::far_copies::Head::read(in).reach_log};
  if (limits_.base != nullptr) requirements.base = {limits_.base->size(), 0};
  return requirements;
}

// The payload has passed its check, so nothing else is likely to be wrong with its list.
bool Restorer::copies_from_outside(const Block& block, Bytes payload) const {
  const Arena::Scope scope(decoding_.arena);
  try {
    sources_of(decoding_, block, payload);
    return false;
  } catch (const Error&) {
    return true;
  }
}

std::optional<Bytes> Restorer::restore(const BlockHeader& header, const Place& at) {
  const Bytes payload = bytes_at(source_, at.offset + BlockHeader::kSize, header.payload_size, payload_buffer_);
  if (header.model == kMarker) {
    if (at.position == 0)
      limits_.check(decoding_.kernel, declared_.emplace(Marker::read(header, payload).requirements));
    return Bytes();
  }
  const Block block{header, ++blocks_, at.offset, at.position, requirements_of(header, payload)};
  window_.forget_before(earliest_source(at.position, reach_log_));
  const MutableBytes contents = window_.room(header.size);
  try {
    container::restore(decoding_, block, payload, contents, history_.with(window_.segments(), 0, limits_.base));
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::too_new) return std::nullopt;  // It is lost, like any block of a newer model.
    if (!block.is_far() || error.kind() != Error::Kind::damaged) throw;
    lacks_a_base_ = lacks_a_base_ || (!declared_ && limits_.base == nullptr && copies_from_outside(block, payload));
    return std::nullopt;
  }
  return window_.add(at.position, contents).bytes;
}

}  // namespace huff::container::salvaging
