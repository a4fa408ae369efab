#include "container/salvage/nesting.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "choice/parts.hpp"

namespace huff::container::salvaging {
namespace {

// How far it looks for the frame to go on, in stretches and in bytes of input.
constexpr std::size_t kMostAhead = 16384;
constexpr std::uint64_t kFarthestAhead = 8 * kMaxBlockSize;

constexpr std::uint64_t kWorkOfALook = 32;

// How far a gap may differ from what was lost in it, in bytes: before a block, and before an end marker.
constexpr std::uint64_t kMostInserted = 64 << 10;
constexpr std::uint64_t kAbout = 64;

constexpr std::uint64_t most_framing(std::uint64_t contents) {
  constexpr std::uint64_t kMostBlocksInAPiece = 16;
  return kFrameHeaderSize + (contents / choice::kLargestPart + 1) * kMostBlocksInAPiece * BlockHeader::kSize;
}

/// Whether stored blocks would fill the gap exactly. An archive does not compress, so that is how it mostly lies.
bool is_stored_gap(const Stretch& last, const Place& next) {
  const std::uint64_t framing =
      next.offset - last.end.offset - (next.position - last.end.position) - (last.is_open ? 0 : kFrameHeaderSize);
  return framing > 0 && framing % BlockHeader::kSize == 0 && framing <= most_framing(next.position - last.end.position);
}

/// Whether `next` goes on with the frame of the stretch before it rather than with that of `last`.
bool continues(const Stretch& before, const Stretch& next, const Stretch& last) {
  const std::uint64_t position = next.start.position;
  const std::uint64_t least = before.claims.empty() ? before.end.position : before.claims.front().position;
  if (!before.is_open || position < least || before.end.position < last.end.position) return false;
  if (before.first != Element::frame_header && before.start.position > last.end.position) return true;
  const std::uint64_t lost = position - last.end.position;
  const bool is_nearly_stored = next.start.offset - last.end.offset > lost - lost / 16;
  const bool hides_a_header = last.claims.empty() && !before.claims_position(position) &&
                              before.first == Element::frame_header &&
                              before.start.offset - last.end.offset > BlockHeader::kSize;
  return before.end.position > last.end.position && !is_nearly_stored && !hides_a_header;
}

/// With no exact sign of it: whether `nested` bytes of stretches, up to `before`, lie in what `last` lost before
/// `next`.
bool may_enclose(const Stretch& last, const Stretch& before, const Stretch& next, std::uint64_t nested,
                 std::uint64_t file_size) {
  const std::uint64_t lost = next.start.position - last.end.position;
  const std::uint64_t gap = next.start.offset - last.end.offset;
  // In a log of small frames any later end marker has a total that would do, so it must also lie about right.
  const bool is_telling = next.first == Element::block || next.start.offset + kEndMarkerSize == file_size;
  const auto claim = std::ranges::find(last.claims, next.start.position, &Place::position);
  if (claim != last.claims.end()) {
    return nested + BlockHeader::kSize <= claim->offset - last.end.offset &&
           (is_telling || next.start.offset <= claim->offset + kAbout);
  }
  return !continues(before, next, last) && gap <= lost + (next.first == Element::block ? kMostInserted : kAbout) &&
         (is_telling || gap + kAbout >= lost);
}

/// After a crash, frames follow that are longer than the block that it cut short.
bool is_plainly_own(const Stretch& last, const Stretch& next) {
  if (next.start.offset == last.end.offset && next.first == Element::frame_header && !last.is_open) return true;
  return !last.claims.empty() && next.start.offset < last.claims.back().offset &&
         next.length() > last.claims.back().offset - last.end.offset;
}

}  // namespace

bool is_one_loss(const Place& from, const Place& to) {
  const std::uint64_t lost = to.position - from.position;
  return to.offset - from.offset <= lost + (lost > 0 ? most_framing(lost) : kFrameHeaderSize);
}

bool OwnStretches::has(std::size_t index) {
  if (index == ahead_.size()) {
    if (std::optional<Stretch> next = survey_.next()) ahead_.push_back(std::move(*next));
  }
  return index < ahead_.size();
}

std::size_t OwnStretches::count_nested(const Stretch& last) {
  std::optional<std::size_t> likely;
  std::uint64_t nested = 0;
  const std::uint64_t floor = inspector_.floor_for_a_search() / 4;  // The survey may spend some meanwhile.
  if (!has(0) || is_plainly_own(last, ahead_[0])) return 0;
  for (std::size_t i = 0; i < kMostAhead && has(i); nested += ahead_[i++].length()) {
    const Stretch& next = ahead_[i];
    const Place& start = next.start;
    if (start.offset - last.end.offset > kFarthestAhead) break;
    const bool is_taken = i > 0 && ahead_[i - 1].leads_to(start) && !last.leads_to(start);
    if (start.position > last.end.position && start.position - last.end.position >= nested && !is_taken) {
      if (last.leads_to(start) || is_stored_gap(last, start)) return i;
      if (!likely && i > 0 && may_enclose(last, ahead_[i - 1], next, nested, inspector_.size())) likely = i;
    }
    if (next.length() > kMaxBlockSize) break;  // No block could hold it.
    if (inspector_.budget() < floor || !inspector_.spend(kWorkOfALook)) break;
  }
  return likely.value_or(0);
}

std::optional<Stretch> OwnStretches::next(const Stretch& last) {
  for (std::size_t nested = count_nested(last); nested > 0; --nested) ahead_.pop_front();
  if (!has(0)) return std::nullopt;
  std::optional<Stretch> own = std::move(ahead_.front());
  ahead_.pop_front();
  return own;
}

}  // namespace huff::container::salvaging
