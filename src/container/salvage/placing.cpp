#include "container/salvage/placing.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace huff::container::salvaging {
namespace {

constexpr std::uint64_t kWorkOfAHeader = 256;
constexpr std::size_t kMostRemainders = 40;

void add_once(std::vector<std::uint64_t>& numbers, std::uint64_t number) {
  if (std::ranges::count(numbers, number) == 0) numbers.push_back(number);
}

/// Follows sound headers while `goes_on(place)`, counting positions from 0.
template <class GoesOn>
Place follow_headers(Inspector& inspector, std::uint64_t offset, GoesOn goes_on) {
  const std::uint64_t floor = inspector.floor_for_a_search();
  Place place{offset, 0};
  while (goes_on(place) && inspector.budget() > floor && inspector.spend(kWorkOfAHeader)) {
    const std::optional<BlockHeader> header = inspector.header_at(place.offset);
    if (!header) break;
    place = {place.offset + header->stored_size(), place.position + header->size};
  }
  return place;
}

std::optional<std::uint64_t> counted_back(Inspector& inspector, std::uint64_t from, std::uint64_t by) {
  return by <= from && inspector.fits(from - by) ? std::optional(from - by) : std::nullopt;
}

}  // namespace

std::optional<std::uint64_t> place_at_a_loose_end(Inspector& inspector, const LooseEnds& ends, std::uint64_t offset) {
  std::vector<std::uint64_t> guesses;
  for (const Stretch& end : ends) {
    const auto claim = std::ranges::find(end.claims, offset, &Place::offset);
    if (!end.claims.empty()) add_once(guesses, (claim == end.claims.end() ? end.claims.back() : *claim).position);
    add_once(guesses, end.end.position);
  }
  add_once(guesses, 0);
  const auto right = std::ranges::find_if(guesses, [&](std::uint64_t guess) { return inspector.fits(guess); });
  return right == guesses.end() ? std::nullopt : std::optional(*right);
}

std::optional<std::uint64_t> place_by_search(Inspector& inspector, const LooseEnds& ends, std::uint64_t offset,
                                             std::uint64_t pieces) {
  std::vector<std::uint64_t> remainders;
  const Place last = follow_headers(inspector, offset, [&](const Place& place) {
    if (place.position <= kMaxBlockSize && remainders.size() < kMostRemainders)
      add_once(remainders, (0 - place.position) % kSmallestPiece);
    return true;
  });
  if (const std::optional<std::uint64_t> total = inspector.total_at(last.offset)) {
    if (const auto position = counted_back(inspector, *total, last.position)) return position;
  }

  std::vector<std::uint64_t> firsts;
  for (const Stretch& end : ends) add_once(firsts, end.end.position / kSmallestPiece);
  add_once(firsts, 0);
  const std::uint64_t floor = inspector.floor_for_a_search();
  for (std::uint64_t step = 0; step < pieces; ++step) {
    for (const std::uint64_t first : firsts) {
      const auto was_tried = [&](std::uint64_t other) { return other > first && other <= first + step; };
      if (std::ranges::any_of(firsts, was_tried)) continue;
      for (const std::uint64_t remainder : remainders) {
        if (inspector.budget() <= floor) return std::nullopt;
        if (const std::uint64_t guess = (first + step) * kSmallestPiece + remainder; inspector.fits(guess))
          return guess;
      }
    }
  }
  return std::nullopt;
}

std::optional<std::uint64_t> place_byte_by_byte(Inspector& inspector, const LooseEnds& ends, std::uint64_t offset) {
  constexpr std::uint64_t kMostContentsPerByte = 64;  // More would waste the budget on each block that is damaged.
  const Place from = ends.empty() ? Place{} : ends.front().end;
  const std::uint64_t gap = offset - std::min(offset, from.offset);
  const std::uint64_t floor = inspector.floor_for_a_search();
  if (inspector.budget() < floor + gap * inspector.work_of_a_try()) return std::nullopt;
  for (std::uint64_t lost = 1; lost <= kMostContentsPerByte * gap && inspector.budget() > floor; ++lost) {
    if (inspector.fits(from.position + lost)) return from.position + lost;
    if (from.position > 0 && inspector.fits(lost)) return lost;  // A new frame may have begun in the gap.
  }
  return std::nullopt;
}

std::optional<std::uint64_t> place_before(Inspector& inspector, std::uint64_t offset, const Place& later) {
  const Place last = follow_headers(inspector, offset, [&](const Place& place) { return place.offset < later.offset; });
  return counted_back(inspector, later.position, last.position);
}

}  // namespace huff::container::salvaging
