// The length of a row is a distance at which a picture is about as smooth as from one pixel to the next. There are too
// many distances to measure each well, so they are thinned out in rounds. A dozen bytes are compared at every distance,
// 64 bytes near the best of those, and whole windows at the last few.
#include "models/predict/search/rows.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <utility>

#include "models/predict/search/record_sample.hpp"
#include "models/shared/numbers.hpp"
#include "models/shared/roughness.hpp"

namespace huff::models::predict {
namespace {

// How many bytes each round compares, and how many distances it passes on. More of either would miss fewer rows in
// noisy pictures, and slow the search of all smooth data.
constexpr std::size_t kFirstRoundBytes = 12;
constexpr std::size_t kFirstRoundKeeps = 16;
constexpr std::size_t kSecondRoundBytes = 64;
constexpr std::size_t kSecondRoundKeeps = 8;

struct ScoredDistance {
  std::uint16_t sum_of_differences;
  std::size_t distance;

  bool operator<(const ScoredDistance& other) const {
    return std::pair(sum_of_differences, distance) < std::pair(other.sum_of_differences, other.distance);
  }
};

void keep_best(ArenaVector<ScoredDistance>& scores, std::size_t count) {
  const auto end = scores.begin() + static_cast<std::ptrdiff_t>(std::min(count, scores.size()));
  std::partial_sort(scores.begin(), end, scores.end());
  scores.erase(end, scores.end());
}

/// A place in a plain background would match at any distance, so those that differ from the byte `ahead` come first.
std::array<const std::uint8_t*, kSecondRoundBytes> places_with_detail(Bytes bytes, std::size_t record,
                                                                      std::size_t ahead) {
  const auto all = places_in<3 * kSecondRoundBytes>(bytes, record);
  std::array<const std::uint8_t*, kSecondRoundBytes> places;
  std::size_t count = 0;
  for (const bool wants_detail : {true, false}) {
    for (const std::uint8_t* place : all) {
      if (count == places.size()) break;
      if ((differing_bits(place[0], place[ahead]) > 3) == wants_detail) places[count++] = place;
    }
  }
  return places;
}

/// The first two rounds: the distances at which the first byte of a record changes least, the best first.
ArenaVector<ScoredDistance> likely_rows(const Workspace& work, Bytes bytes, std::size_t record, std::size_t longest) {
  constexpr std::size_t kRange = 64;  // Neighbouring distances are alike, so only the best of so many goes on.
  constexpr std::uint8_t kCap = 24;   // An edge must not outweigh many good matches.
  const PredictionLoops& loops = loops_of(work.kernel);
  const std::size_t shortest = RowPredictor::kShortestRow * record;
  const auto places = places_with_detail(bytes.first(bytes.size() - longest - kRange), record, shortest);

  const Arena::Scope scope(work.arena);
  const std::span<std::uint16_t> sums = work.arena.take<std::uint16_t>(longest / kRange * kRange);
  std::ranges::fill(sums, 0);
  for (std::size_t i = 0; i < kFirstRoundBytes; ++i) {
    const std::uint8_t* const place = places[i * places.size() / kFirstRoundBytes];
    loops.add_differences(*place, place, kCap, sums);
  }
  ArenaVector<ScoredDistance> scores(work.arena);
  scores.reserve(sums.size() / kRange);
  for (std::size_t start = shortest / kRange * kRange; start < sums.size(); start += kRange) {
    std::int16_t least = INT16_MAX;  // Every instruction set has a signed minimum.
    for (std::size_t i = 0; i < kRange; ++i) least = std::min(least, static_cast<std::int16_t>(sums[start + i]));
    scores.push_back({static_cast<std::uint16_t>(least), start});
  }
  keep_best(scores, kFirstRoundKeeps);

  for (ScoredDistance& score : scores) {
    const std::size_t start = score.distance;
    const std::span<std::uint16_t> range = sums.subspan(start, kRange);
    for (const std::uint8_t* place : places) loops.add_differences(*place, place + start, kCap, range);
    std::fill_n(range.begin(), shortest - std::min(shortest, start), UINT16_MAX);
    const auto best = std::ranges::min_element(range);
    score = {*best, start + static_cast<std::size_t>(best - range.begin())};
  }
  keep_best(scores, kSecondRoundKeeps);
  return scores;
}

/// Slanting lines can make a neighbour of the pixel above look closer. Steps from the left tell them apart better.
std::size_t exact_row(Bytes bytes, std::size_t record, std::size_t distance) {
  constexpr std::size_t kAside = 2;  // In records, to either side.
  constexpr std::size_t kSteps = 4;  // At each place.
  constexpr int kCap = 12;
  std::array<int, 2 * kAside + 1> sums{};
  const std::size_t first = distance - kAside * record;
  const Bytes starts = bytes.first(bytes.size() - distance - (kAside + kSteps + 1) * record);
  for (const std::uint8_t* place : places_in<128>(starts, record)) {
    const auto step_at = [&](std::size_t at) { return static_cast<std::uint8_t>(place[at + record] - place[at]); };
    for (std::size_t at = 0; at < kSteps * record; at += record) {
      for (std::size_t i = 0; i < sums.size(); ++i) {
        const auto change = static_cast<std::uint8_t>(step_at(at) - step_at(at + first + i * record));
        sums[i] += std::min(std::abs(as_signed(change)), kCap);
      }
    }
  }
  sums[kAside] -= sums[kAside] / 64;  // The given distance wins a near tie.
  const std::size_t best = first + static_cast<std::size_t>(std::ranges::min_element(sums) - sums.begin()) * record;
  return best / record >= RowPredictor::kShortestRow ? best : distance;
}

/// Where `padding` bytes end that are the same in rows from all over the block.
std::optional<std::size_t> end_of_padding(Bytes block, std::size_t period, std::size_t padding, Arena& arena) {
  const Arena::Scope scope(arena);
  const MutableBytes differing = arena.take(period);
  std::ranges::fill(differing, 0);
  const auto rows = places_in<24>(block.first(block.size() - period), period);
  for (const std::uint8_t* row : rows) {
    for (std::size_t i = 0; i < period; ++i) differing[i] |= static_cast<std::uint8_t>(row[i] ^ rows.back()[i]);
  }
  for (std::size_t count = 0, at = 0, run = 0; count < period + padding; ++count) {
    run = differing[at] == 0 ? run + 1 : 0;
    if (++at == period) at = 0;
    if (run == padding) return at;
  }
  return std::nullopt;
}

}  // namespace

void find_rows(const Workspace& work, Bytes block, std::size_t smoothest_byte, std::size_t longest_row,
               Layout& layout) {
  constexpr std::size_t kAside = 6;  // In records.
  constexpr std::size_t kFewestRows = 5;
  const std::size_t record = layout.record_size();
  const std::size_t longest = std::min(longest_row, block.size() / kFewestRows);
  if (longest < (RowPredictor::kShortestRow + kAside) * record + Roughness::kWindow) return;
  const Roughness roughness(work.kernel, block, 2 * longest - Roughness::kWindow);

  // The record above is at most half as rough again as the next record, and less rough than those some way beside it.
  Bits least = roughness.at(record) * percent(150);
  const Bytes bytes = block.subspan(layout.head + smoothest_byte);
  std::size_t best = 0;
  for (const auto [sum, distance] : likely_rows(work, bytes, record, longest)) {
    const Bits beside = std::min(roughness.at(distance - kAside * record), roughness.at(distance + kAside * record));
    const std::size_t whole = distance / record * record;
    for (const std::size_t other : {whole, whole + record, distance}) {
      if (other % record != 0 && layout.fields.size() != record) continue;  // Only rows of bytes are ever padded.
      if (const Bits bits = roughness.at(other); bits < least && bits < beside - beside / 64) {
        best = other;
        least = bits;
      }
    }
  }
  if (best == 0) return;

  Layout with_rows = layout;
  best = exact_row(bytes, record, best);
  with_rows.row = best / record;
  with_rows.padding = best % record;
  if (with_rows.padding > 0) {
    const std::optional<std::size_t> head = end_of_padding(block, best, with_rows.padding, work.arena);
    if (!head) return;
    with_rows.head = *head;
  }
  if (RecordSample::fits(with_rows, block)) layout = std::move(with_rows);
}

}  // namespace huff::models::predict
