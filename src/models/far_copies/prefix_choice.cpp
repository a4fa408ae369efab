// Which parts of a piece get a prefix, and which. The far copies that were found tell both: where they are many, their
// sources are where matches will find more.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <span>
#include <utility>
#include <vector>

#include "models/far_copies/prefixed.hpp"
#include "models/shared/matches.hpp"
#include "platform/scale.hpp"

namespace huff::models::far_copies {
namespace {

/// A piece is judged, and a prefix is picked, in pages of this size.
constexpr std::size_t kPage = scaled(16 << 10);
constexpr auto kPageSize = static_cast<Position>(kPage);

/// A shorter stretch that is unlike the past is not worth a block of its own.
constexpr std::size_t kMostPagesBridged = 8;

/// It leaves as much again for the prefix.
constexpr std::size_t kLargestBlock = scaled(kOffsetLimit / 2);

/// Up to this size of a base and a piece, anchors are too few to go by, and a try takes only a millisecond.
constexpr std::size_t kSmallJob = scaled(256 << 10, 4096);

struct WeighedPage {
  Position start;
  std::size_t weight;
};

/// The pages that the copies take from, in order. A page's neighbours count a little too, since they hold what has
/// changed too much to be copied.
ArenaVector<WeighedPage> weigh_sources(std::span<const Copy> copies, Position piece_position, Arena& arena) {
  ArenaVector<WeighedPage> pages(arena);
  const auto add = [&](Position start, std::size_t weight) {
    const auto recent = std::span(pages).last(std::min<std::size_t>(pages.size(), 3));
    const auto same = std::ranges::find(recent, start, &WeighedPage::start);
    (same != recent.end() ? *same : pages.emplace_back(WeighedPage{start, 0})).weight += weight;
  };
  for (const Copy& copy : copies) {
    const Position first = piece_position + copy.start - copy.distance;
    const Position end = first + copy.length;
    for (Position page = first & -kPageSize; page < end; page += kPageSize) {
      const auto bytes = static_cast<std::size_t>(std::min(end, page + kPageSize) - std::max(first, page));
      add(page - kPageSize, bytes / 8);
      add(page, bytes);
      add(page + kPageSize, bytes / 8);
    }
  }
  std::ranges::sort(pages, {}, &WeighedPage::start);
  ArenaVector<WeighedPage> all = std::exchange(pages, ArenaVector<WeighedPage>(arena));
  for (const WeighedPage& page : all) add(page.start, page.weight);
  return pages;
}

/// The heaviest of the pages that a block may take.
ArenaVector<Extent> pick_prefix(ArenaVector<WeighedPage> pages, std::size_t size, const Bounds& bounds, Arena& arena) {
  const auto usable = [&](const WeighedPage& page) {
    return Extent{std::max(page.start, page.start < 0 ? -bounds.base_size : bounds.earliest_for(size)),
                  std::min(page.start + kPageSize, bounds.position)};
  };
  std::erase_if(pages, [&](const WeighedPage& page) {
    return page.weight < kPage / 256 || usable(page).first >= usable(page).end;
  });
  std::ranges::sort(pages, std::greater{}, [](const WeighedPage& page) { return std::pair(page.weight, page.start); });
  pages.resize(std::min(pages.size(), std::min(kOffsetLimit - size, kMostPrefixPerByte * size) / kPage));
  std::ranges::sort(pages, std::greater{}, &WeighedPage::start);
  ArenaVector<Extent> ranges(arena);
  for (const WeighedPage& page : pages) {
    const Extent range = usable(page);
    const bool adjoins = !ranges.empty() && ranges.back().first == range.end && range.end != 0;
    (adjoins ? ranges.back() : ranges.emplace_back(range)).first = range.first;
  }
  return ranges;
}

/// For each page of the piece, whether so much of it is copied that it is likely to be a version of the past.
std::span<const bool> find_related(std::size_t size, std::span<const Copy> copies, bool is_patch, Arena& arena) {
  const std::span<std::size_t> copied = arena.take<std::size_t>((size - 1) / kPage + 1);
  std::ranges::fill(copied, 0);
  for (const Copy& copy : copies) {
    for (std::size_t at = copy.start, end = 0; at < copy.end(); at = end) {
      end = std::min<std::size_t>(copy.end(), (at / kPage + 1) * kPage);
      copied[at / kPage] += end - at;
    }
  }
  const std::span<bool> is_related = arena.take<bool>(copied.size());
  std::ranges::transform(copied, is_related.begin(),
                         [&](std::size_t bytes) { return bytes >= kPage / (is_patch ? 32 : 2); });
  for (auto first = is_related.begin(); first != is_related.end();) {
    first = std::find(first, is_related.end(), false);
    const auto end = std::find(first, is_related.end(), true);
    if (std::cmp_less_equal(end - first, kMostPagesBridged)) std::fill(first, end, true);
    first = end;
  }
  return is_related;
}

}  // namespace

ArenaVector<PrefixPlan> PrefixPlan::propose(Bytes piece, std::span<const Copy> copies, const Bounds& bounds, Past& past,
                                            Arena& arena) {
  ArenaVector<PrefixPlan> plans(arena);
  const bool is_patch = bounds.base_size > 0;
  if (is_patch && bounds.position == 0 && std::cmp_less_equal(bounds.base_size, kMostPrefixPerByte * piece.size()) &&
      std::cmp_less_equal(bounds.base_size, kSmallJob) && piece.size() <= kSmallJob) {
    plans.push_back({piece, bounds, {1, Extent{-bounds.base_size, 0}, arena}, &past});
    return plans;
  }
  // Matches gain a byte or two at each end of a copy. That is next to nothing beside the time, if the copies are few.
  constexpr std::size_t kLongestMeanDistance = 2048;
  if (copies.size() * kLongestMeanDistance < piece.size()) return plans;

  const Arena::Scope scope(arena);
  const std::span<const bool> is_related = find_related(piece.size(), copies, is_patch, arena);
  for (std::size_t start = 0, end = 0; start < piece.size(); start = end) {
    const bool is_one = is_related[start / kPage];
    while (end < piece.size() && is_related[end / kPage] == is_one && end - start < kLargestBlock) end += kPage;
    end = std::min(end, piece.size());
    if (!is_one) continue;
    const auto first = std::ranges::upper_bound(copies, start, {}, &Copy::end);
    const std::span its(first, std::ranges::lower_bound(first, copies.end(), end, {}, &Copy::start));
    const Bounds its_bounds{bounds.position + static_cast<Position>(start), bounds.reach_log, bounds.base_size};
    ArenaVector<Extent> ranges =
        pick_prefix(weigh_sources(its, bounds.position, arena), end - start, its_bounds, arena);
    if (!ranges.empty()) plans.push_back({piece.subspan(start, end - start), its_bounds, std::move(ranges), &past});
  }
  return plans;
}

}  // namespace huff::models::far_copies
