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
  chain_start_.reset();
  if (!window_.segments().empty() && stretch.start.position < window_.segments().back().end()) window_.clear();
}

void Restorer::start_frame() {
  declared_ = FrameRequirements{};
  chain_start_.reset();
  window_.clear();
}

// Only the first frame is refused. A later one may be an archive inside a cut block, or have a damaged id, and must not
// cost what has been restored.
bool Restorer::are_met(const FrameRequirements& requirements) try {
  limits_.check(decoding_.kernel, requirements);
  return true;
} catch (const Error& error) {
  if (blocks_ == 0 || (error.kind() != Error::Kind::wrong_base && error.kind() != Error::Kind::wrong_dictionary)) throw;
  missing_file_ = error.what();
  return false;
}

void Restorer::start_record(const RecordHeader& record) {
  start_frame();
  are_met({.dictionary = record.dictionary});
  chain_start_ = 0;
  dictionary_ = record.dictionary;
}

void Restorer::take_marker(const Marker& marker) {
  if (!declared_ && marker.position == 0 && !marker.opens_a_chain) declared_.emplace();
  if (!are_met(marker.requirements)) declared_.reset();
  if (declared_) marker.apply_to(*declared_);
  chain_start_ = marker.opens_a_chain ? std::optional(marker.position) : std::nullopt;
  dictionary_ = marker.requirements.dictionary;
}

// If the base that was given is not the frame's, or the window holds another frame, the checksum fails.
FrameRequirements Restorer::requirements_of(const BlockHeader& header, Bytes payload) const {
  if (header.is_link()) return {.dictionary = dictionary_};
  if (declared_ || !models::is_far(header.model)) return declared_.value_or(FrameRequirements{});
  bitio::ByteReader in(payload.subspan(kPayloadCheckSize));
  FrameRequirements requirements{models::far_copies::Head::read(in).reach_log};
  if (limits_.base != nullptr) requirements.base = {limits_.base->size(), 0};
  if (limits_.dictionary != nullptr) requirements.dictionary = limits_.dictionary->id();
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
  if (!header.is_link()) chain_start_.reset();
  if (header.is_parity()) return Bytes();
  const Bytes payload = bytes_at(source_, at.offset + header.own_size(), header.payload_size, payload_buffer_);
  if (models::is_marker(header.model)) {
    take_marker(Marker::read(header, payload));
    return Bytes();
  }
  const Block block{
      header, ++blocks_, at.offset, at.position, requirements_of(header, payload), chain_start_ == at.position};
  window_.forget_before(earliest_source(at.position, reach_log_));
  const MutableBytes contents = window_.room(header.size);
  try {
    if (header.is_link()) {
      std::ranges::copy(chain_.restore(decoding_, block, payload, limits_), contents.begin());
    } else {
      container::restore(decoding_, block, payload, contents,
                         history_.with(window_.segments(), 0, limits_.base_for(block.requirements)));
    }
  } catch (const Error& error) {
    // A block with a newer child is lost, like any block of a newer model.
    if (header.is_link() || error.kind() == Error::Kind::too_new) return std::nullopt;
    if (!block.is_far() || error.kind() != Error::Kind::damaged) throw;
    if (missing_file_.empty() && !declared_ && limits_.base == nullptr && copies_from_outside(block, payload))
      missing_file_ = "it seems to be a patch";
    return std::nullopt;
  }
  return window_.add(at.position, contents).bytes;
}

}  // namespace huff::container::salvaging
