#include "container/salvage/nesting.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "container/salvage/edges.hpp"

namespace huff::container::salvaging {
namespace {

// How far it looks for the frame to go on, in stretches and in bytes of input.
constexpr std::size_t kMostAhead = 16384;
constexpr std::uint64_t kFarthestAhead = 8 * kMaxBlockSize;

/// How many stretches before one are asked whether it goes on with their frame.
constexpr std::size_t kMostRivals = 8;

constexpr std::uint64_t kWorkOfALook = 32;

/// How many times better the reading as an archive must fit. A larger number leaves out fewer of a file's own frames by
/// chance. A smaller one still knows an archive in a block that was compressed a little, or has lost more bytes.
constexpr std::uint64_t kMargin = 6;

/// For each number of bare edges, how many times worse the reading as an archive may fit. Larger weights know more
/// archives in coded blocks. Smaller ones leave out fewer of a file's own frames if it is damaged in many places.
constexpr std::array<double, 4> kWeightOfBareEdges{0, 1, 32, 1024};

/// No block takes more input than a stored one. The rest is for headers, and for bytes that damage has added.
constexpr double kLargestShare = 1.03;

/// A misfit is the distance, in bytes of input, between where a stretch starts and where a reading expects it to.
constexpr std::uint64_t kImpossible = UINT64_MAX / kMargin;

std::uint64_t distance(std::uint64_t a, std::uint64_t b) { return std::max(a, b) - std::min(a, b); }

/// Where the input would have `position`, if the blocks from `known` on took this share of their size.
std::uint64_t expected_offset(const Place& known, std::uint64_t position, double share) {
  const std::uint64_t lost = position - known.position;
  const std::uint64_t headers = (lost + kSmallestPiece - 1) / kSmallestPiece * BlockHeader::kSize;
  return known.offset + headers + static_cast<std::uint64_t>(static_cast<double>(lost) * share);
}

/// The same for the frame that `before` leads into. Its sound headers are believed, as far as they go.
std::optional<std::uint64_t> expected_offset(const Stretch& before, std::uint64_t position, double share = 1) {
  if (position <= before.end.position) return std::nullopt;
  Place known{before.end.offset + (before.is_open ? 0 : kFrameHeaderSize), before.end.position};
  for (const Place& claim : before.claims) {
    if (claim.position <= position) known = claim;
  }
  if (!before.claims.empty() && known == before.end) return std::nullopt;
  return expected_offset(known, position, share);
}

/// Whether a frame that lacks only its end marker after `before` would end here.
bool frame_would_end_at(const Stretch& before, std::uint64_t offset) {
  const auto ends_there = [&](const Place& place) { return place.offset + kEndMarkerSize == offset; };
  return before.is_open && (ends_there(before.end) || std::ranges::any_of(before.claims, ends_there));
}

/// If `next` goes on with the frame of `before`, or follows that frame.
std::uint64_t misfit(const Stretch& before, const Stretch& next, double share = 1) {
  if (next.first == Element::frame_header) return frame_would_end_at(before, next.start.offset) ? 0 : kImpossible;
  const std::optional<std::uint64_t> expected = expected_offset(before, next.start.position, share);
  return expected ? distance(next.start.offset, *expected) : kImpossible;
}

/// The input that its blocks take for each byte of contents.
double share_of(const Stretch& stretch) {
  const auto at_least_its_length = static_cast<double>(std::max(stretch.bytes, stretch.length()));
  return stretch.length() == 0 ? 1 : static_cast<double>(stretch.length()) / at_least_its_length;
}

/// Where the input would have the start of `next`, if its frame began right after the sound headers of `before`.
std::uint64_t expected_in_a_new_frame(const Stretch& before, const Stretch& next, double share = 1) {
  const Place new_frame{before.claimed_before(next.start.offset).offset + kFrameHeaderSize, 0};
  return expected_offset(new_frame, next.start.position, share);
}

/// The best of the readings in which nothing intact lies between them. The lost blocks were stored, or as compressible
/// as those of `before`; and `next` is of the same frame, or of one that starts in the gap.
std::uint64_t least_misfit(const Stretch& before, const Stretch& next) {
  std::uint64_t least = kImpossible;
  for (const double share : {1.0, share_of(before)}) {
    least = std::min({least, misfit(before, next, share),
                      distance(next.start.offset, expected_in_a_new_frame(before, next, share))});
  }
  return least;
}

/// Whether the contents that are lost before `next` could fill all input from `before` on, whatever their models.
bool could_fill(const Stretch& before, const Stretch& next) {
  const auto [offset, position] = next.start;
  if (const std::optional<std::uint64_t> latest = expected_offset(before, position, kLargestShare))
    return offset <= *latest;
  return position > 0 && offset > before.claimed_before(offset).offset &&
         offset <= expected_in_a_new_frame(before, next, kLargestShare) + kEndMarkerSize;
}

/// Whether `next` shows where the frame of `last` has ended, so that no archive is needed to explain the gap.
bool shows_the_end(const Stretch& last, const Stretch& next) {
  if (!last.is_open && next.start.offset < last.end.offset + kEndMarkerSize) return true;
  if (next.first == Element::frame_header) return frame_would_end_at(last, next.start.offset);
  return next.first == Element::end_marker &&
         next.start.offset <= expected_offset(last, next.start.position).value_or(0);
}

/// Whether the headers of `before` state the very position of `next`. Any frame has blocks at the starts of pieces.
bool goes_on_with(const Stretch& before, const Stretch& next) {
  return next.start.position % kSmallestPiece != 0 && before.claims_position(next.start.position);
}

/// Whether it runs over the end of a damaged block, as the frames do that were appended after a crash.
bool straddles_a_claim(const Stretch& last, const Stretch& stretch) {
  return std::ranges::any_of(last.claims, [&](const Place& claim) {
    return stretch.start.offset < claim.offset && claim.offset < stretch.end.offset;
  });
}

bool follows_directly(const Stretch& last, const Stretch& next) {
  return last.leads_to(next.start) || (!last.is_open && next.start.offset == last.end.offset);
}

bool could_be_nested(const Stretch& last, const Stretch& inner) {
  return inner.length() <= kMaxBlockSize && inner.end.offset - last.end.offset <= kFarthestAhead;
}

}  // namespace

/// The bare edges of the stretches after `last`, as evidence that they lie inside a coded block.
class OwnStretches::Evidence {
 public:
  explicit Evidence(const Stretch& last) : last_(last) {}

  /// `is_next` says that the best reading so far has the frame of `last` go on with this stretch.
  void add(const Found& stretch, bool is_next) {
    if (!stretch.has_bare_end && could_fill(last_, stretch)) {
      least_end_of_a_rival_ = std::min(least_end_of_a_rival_, stretch.end.position);
      if (is_next) bare_edges_ = 0;
    }
    bare_edges_ += (stretch.has_bare_start ? 1U : 0U) + (stretch.has_bare_end ? 1U : 0U);
    has_contents_ = has_contents_ || stretch.bytes > 0;
  }

  /// Whether it outweighs how well the gap before `next` fits the stretches being the file's own.
  [[nodiscard]] bool outweighs(std::uint64_t misfit_as_own, const Stretch& next) const {
    const std::uint64_t position = next.start.position;
    if (position > std::min(least_end_of_a_rival_, last_.end.position + kFarthestAhead)) return false;
    if (!could_fill(last_, next)) return false;
    // If the damage must have hidden the start of the outer frame too, that is as unlikely as one edge.
    const bool is_one_frame = last_.length() == 0 || (last_.is_open && expected_offset(last_, position));
    const std::size_t edges = bare_edges_ - std::min<std::size_t>(bare_edges_, is_one_frame ? 0 : 1);
    // Leaving out stretches without an intact block loses nothing, so one edge then weighs as much as many.
    const std::size_t most = kWeightOfBareEdges.size() - 1;
    const double weight = kWeightOfBareEdges[has_contents_ || bare_edges_ == 0 ? std::min(edges, most) : most];
    return static_cast<double>(least_misfit(last_, next)) < weight * static_cast<double>(misfit_as_own);
  }

 private:
  const Stretch& last_;
  std::size_t bare_edges_ = 0;
  bool has_contents_ = false;

  /// A rival could itself go on with the frame. It is never left out for a stretch that could follow it.
  std::uint64_t least_end_of_a_rival_ = UINT64_MAX;
};

bool OwnStretches::has(std::size_t index) {
  if (index == ahead_.size()) {
    if (std::optional<Stretch> next = survey_.next()) {
      if (!ahead_.empty()) ahead_.back().has_bare_end = has_bare_end(inspector_, newest_, *next);
      ahead_.push_back({*next, has_bare_start(inspector_, newest_, *next)});
      newest_ = std::move(*next);
    }
  }
  return index < ahead_.size();
}

/// If the stretches before number `index` are the file's own, of the gap before it.
std::uint64_t OwnStretches::misfit_as_own(std::size_t index) const {
  std::uint64_t least = kImpossible;
  for (std::size_t i = index - std::min(index, kMostRivals); i < index; ++i) {
    least = std::min(least, least_misfit(ahead_[i], ahead_[index]));
  }
  return least;
}

std::size_t OwnStretches::count_nested(const Stretch& last) {
  if (!has(0) || follows_directly(last, ahead_[0])) return 0;
  const std::uint64_t floor = inspector_.floor_for_a_search() / 4;  // The survey may spend some meanwhile.
  const DamagedHeader damaged_header(inspector_, last);
  const std::uint64_t first_gap_as_own =
      ahead_[0].first != Element::frame_header ? least_misfit(last, ahead_[0]) : kImpossible;
  bool must_be_exact = shows_the_end(last, ahead_[0]);
  // Bare edges say nothing in a file that has other data between its own frames.
  const bool heeds_edges = last.length() == 0 || !has_bare_end(inspector_, last, ahead_[0]);
  Evidence evidence(last);
  std::size_t count = 0;
  std::uint64_t best = kImpossible;
  for (std::size_t i = 1; i < kMostAhead && best > 0; ++i) {
    const Found& inner = ahead_[i - 1];
    if (!could_be_nested(last, inner) || inspector_.budget() < floor || !inspector_.spend(kWorkOfALook)) break;
    must_be_exact |= straddles_a_claim(last, inner);
    if (!has(i)) {
      const std::uint64_t end = inspector_.size();
      return inner.end.offset + kEndMarkerSize <= end && frame_would_end_at(last, end) ? i : count;
    }
    evidence.add(inner, count == i - 1);
    const Stretch& next = ahead_[i];
    const std::uint64_t as_archive = damaged_header.leads_to(next.start) ? 0 : misfit(last, next);
    const std::uint64_t as_own = misfit_as_own(i);
    const bool fits_far_better =
        as_archive < (must_be_exact ? 1 : best) && kMargin * as_archive < std::min(first_gap_as_own, as_own);
    const bool may_weigh = heeds_edges && !must_be_exact && !goes_on_with(inner, next);
    if (fits_far_better || (may_weigh && evidence.outweighs(as_own, next))) {
      best = std::min(best, as_archive);
      count = i;
    }
  }
  return count;
}

std::optional<Stretch> OwnStretches::next(const Stretch& last) {
  for (std::size_t nested = count_nested(last); nested > 0; --nested) {
    nested_bytes_ += ahead_.front().length();
    ahead_.pop_front();
  }
  if (!has(0)) return std::nullopt;
  std::optional<Stretch> own = std::move(ahead_.front());
  ahead_.pop_front();
  return own;
}

}  // namespace huff::container::salvaging
