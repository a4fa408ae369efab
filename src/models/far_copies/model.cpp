#include "models/far_copies/model.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

#include "models/far_copies/payload.hpp"
#include "models/far_copies/search.hpp"
#include "platform/scale.hpp"

namespace huff::models::far_copies {
namespace {

/// In less input than this, matches find nearly all that far copies would. And a piece that a flush has made tiny would
/// gain a few bytes at most.
constexpr Position kShortestFrameSearched = scaled(256 << 10);
constexpr std::size_t kShortestPieceSearched = scaled(4 << 10);

/// Among records, a shorter copy is kept only where copies cover half of the bytes.
constexpr std::uint32_t kShortestAmongRecords = scaled(1 << 10, 128);

/// A piece is judged in ranges of this size.
constexpr std::size_t kJudgedAtOnce = scaled(512 << 10);

/// The size of the elements that these copies move, as their distances show it: in an array, those differ by whole
/// elements. The usual sizes of numbers, pixels and samples all divide 48.
std::uint32_t element_size_of(std::span<const Copy> copies) {
  for (const std::uint32_t size : {48U, 24U, 16U, 12U, 8U, 6U, 4U, 3U, 2U}) {
    std::size_t changes = 0;
    std::size_t odd = 0;
    for (std::size_t i = 1; i < copies.size() && 8 * odd <= copies.size(); ++i) {
      const std::int64_t change = copies[i].distance - copies[i - 1].distance;
      changes += change != 0;
      odd += change % size != 0;
    }
    // Copies at one distance show nothing, but long ones can spare the bytes.
    const bool is_cheap = bytes_in(copies) >= 64 * size * copies.size();
    if (8 * odd <= changes && (changes >= 4 || is_cheap)) return size;
  }
  return 1;
}

void shorten_to_elements(std::span<Copy> copies) {
  const std::uint32_t size = element_size_of(copies);
  for (Copy& copy : copies) copy.length -= copy.length % size;
}

/// Drops the copies that are too short to pay for their harm to records, and shortens the others to whole elements.
/// Returns whether so many of them lie among records that their gain is in doubt.
bool select(ArenaVector<Copy>& copies, Bytes piece, Ground& ground) {
  if (64 * bytes_in(copies) >= 63 * piece.size()) return false;  // It hardly matters how the rest is coded.
  std::size_t among_records = 0;
  auto first = copies.begin();
  for (std::size_t start = 0; start < piece.size(); start += kJudgedAtOnce) {
    const Bytes range = piece.subspan(start, std::min(kJudgedAtOnce, piece.size() - start));
    const auto is_later = [&](const Copy& one) { return one.start >= start + range.size(); };
    const std::span its(first, std::find_if(first, copies.end(), is_later));
    first += std::ssize(its);
    shorten_to_elements(its);
    if (its.empty() || !ground.has_records(range.subspan(range.size() / 2, 1))) continue;
    const bool are_few = 2 * bytes_in(its) < range.size();
    for (Copy& copy : its) {
      if (are_few && copy.length < kShortestAmongRecords) copy.length = 0;
    }
    among_records += bytes_in(its);
  }
  std::erase_if(copies, [](const Copy& one) { return one.length < kShortestCopy; });
  return 4 * among_records > bytes_in(copies) && 8 * bytes_in(copies) < 7 * piece.size();
}

}  // namespace

Plan propose(Bytes piece, Ground& ground, Surroundings& surroundings, const Level& level, const Workspace& work) {
  const Bounds& bounds = surroundings.bounds;
  const bool is_patch = surroundings.base != nullptr;
  const bool is_long =
      bounds.position + std::ssize(piece) >= kShortestFrameSearched && piece.size() >= kShortestPieceSearched;
  // In text, the general model finds nearly all that repeats within the piece by itself.
  const auto looks_within = [&] { return !level.is_quick() || !ground.is_text() || ground.has_records(piece); };
  const bool is_alone = bounds.position == 0 && surroundings.is_last;
  if (!is_patch && (!is_long || (is_alone && !looks_within()))) {
    surroundings.end_search(false, false);
    return {};
  }
  // The copies in text are often too short for sparse anchors. Two versions of a table share runs of only a few rows.
  const Arena::Scope scope(work.arena);
  const std::span<Anchor> anchors = find_anchors(piece, is_patch || ground.is_text(), work);
  Past& past = surroundings.enter(anchors);
  ArenaVector<Copy> copies =
      find_copies(piece, anchors, bounds, is_patch || looks_within(), past, surroundings.base, work.arena);
  const bool could_pay = Gain(copies, anchors).is_enough();
  Plan plan;
  // Trying prefixes codes the piece a second time. In an archive, a quick level would gain about 1% by that.
  const bool is_another_version = ground.is_text() && 2 * bytes_in(copies) >= piece.size();
  if (is_patch || (could_pay && (!level.is_quick() || is_another_version)))
    plan.prefixed = PrefixPlan::propose(piece, copies, bounds, past, work.arena);
  surroundings.end_search(could_pay, !plan.prefixed.empty());
  if (!could_pay) return plan;
  const bool lie_among_records = select(copies, piece, ground);
  const Gain gain(copies, anchors);
  // Each copy cuts a record of text in two, which can cost the columns far more than a few copies save.
  const bool are_too_few = 10 * bytes_in(copies) < piece.size() && !is_patch && level.is_quick();
  if (!gain.is_enough() || (lie_among_records && are_too_few && ground.is_text())) return plan;
  return {std::move(copies), bounds, lie_among_records || (gain.is_in_doubt() && !level.is_quick()),
          std::move(plan.prefixed)};
}

Written Plan::write(const Task& task, const std::function<void(Bytes)>& prepend_rest) const {
  prepend_copies(copies, task.work, task.out);
  const Bytes rest = gather_rest(task.block, copies, task.work.arena);
  if (!rest.empty()) prepend_rest(rest);
  Head{bounds.position, bounds.reach_log, rest.size()}.prepend(task.out);
  return kFarBlock;
}

}  // namespace huff::models::far_copies
