#include "models/predict/search/distances.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "models/predict/search/places.hpp"
#include "models/predict/search/probe.hpp"
#include "models/shared/numbers.hpp"
#include "models/shared/sample.hpp"

namespace huff::models::predict {
namespace {

constexpr std::size_t kStretch = PredictionLoops::kStretch;

/// How much the bytes differ at each distance. Records show as teeth at the multiples of their size.
class Comb {
 public:
  Comb(const kernels::Kernel& kernel, Bytes block)
      : largest_(std::min(kLargestRecord, block.size() / Probe::kWindow)), farthest_(largest_ + 8) {
    const std::size_t count = std::clamp<std::size_t>(block.size() >> 12, 3, 16);
    const Places places = places_in(block.first(block.size() - kStretch - farthest_), count, 1);
    for (std::size_t i = 1; i <= farthest_; ++i) bits_[i] = loops_of(kernel).distance_in_bits(places, i);
    noise_ = static_cast<std::int64_t>(60 + 12 * count);
  }

  /// The next size whose teeth stand out among those of this one.
  [[nodiscard]] std::optional<std::size_t> multiple_of(std::size_t known) const {
    std::size_t best = 0;
    std::int64_t deepest = 0;
    std::int64_t closest = bits_[known];
    for (std::size_t size = 2 * known; size <= largest_; size += known) {
      // Among numbers, a tooth that is no lower than a nearer one is only a wave of the signal.
      if (std::exchange(closest, std::min(closest, bits_[size])) - noise_ < bits_[size] && known > 1) continue;
      if (const std::int64_t its_depth = depth(size, known); its_depth > deepest)
        std::tie(best, deepest) = std::pair{size, its_depth};
    }
    // Among so many sizes one always stands out a little, and a large record is slow to look into.
    if (best > 8 && known == 1 && 12 * deepest < bits_[best]) return std::nullopt;
    for (std::size_t size = 2 * known; size <= best; size += known) {
      if (best % size == 0 && 3 * depth(size, known) > 2 * deepest) return size;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_far_better(std::size_t size, std::size_t other) const {
    return 3 * bits_[size] < 2 * bits_[other];
  }

 private:
  /// The mean over the first few teeth, less what chance could give.
  [[nodiscard]] std::int64_t depth(std::size_t size, std::size_t known) const {
    constexpr std::array<std::int64_t, 5> kRoots{0, 10, 14, 17, 20};
    std::int64_t sum = 0;
    std::size_t teeth = 0;
    for (std::size_t at = size; at <= largest_ && teeth + 1 < kRoots.size(); at += size, ++teeth) {
      const std::int64_t before = bits_[at - known];
      const std::int64_t after = at + known <= farthest_ ? bits_[at + known] : before;
      sum += (before + after) / 2 - bits_[at];
    }
    return sum / static_cast<std::int64_t>(teeth) - 10 * noise_ / kRoots[teeth];
  }

  std::size_t largest_;
  std::size_t farthest_;
  std::int64_t noise_;
  std::array<std::int64_t, kLargestRecord + 9> bits_{};
};

/// Such bytes are closest to their neighbours, so the comb would miss that they come in pairs.
bool has_each_byte_twice(Bytes block) {
  constexpr std::size_t kPlaces = 32;
  std::array<std::size_t, 2> steps{};
  for (const std::uint8_t* place : places_in(block.first(block.size() - 4), kPlaces, 2)) {
    for (std::size_t i = 0; i < 4; ++i) steps[i % 2] += place[i] != place[i + 1];
  }
  return std::ranges::min(steps) <= 1 && std::ranges::max(steps) > kPlaces / 2;
}

/// The distances at which one byte of many records is closest to itself, the best first. A few records rule out most.
std::vector<std::size_t> likely_rows(const PredictionLoops& loops, Bytes bytes, std::size_t record,
                                     std::size_t longest) {
  constexpr std::size_t kChunk = 64;
  constexpr std::size_t kFirstLook = 12;
  constexpr std::size_t kSecondLook = 64;
  constexpr std::size_t kChunksKept = 16;
  constexpr std::size_t kKept = 8;
  constexpr std::uint8_t kCap = 24;

  // A place in a plain background would match at any distance.
  Places places = places_in(bytes.first(bytes.size() - longest - kChunk), 3 * kSecondLook, record);
  const std::size_t shortest = RowPredictor::kShortestRow * record;
  std::stable_partition(places.begin(), places.end(),
                        [&](const std::uint8_t* place) { return differing_bits(place[0], place[shortest]) > 3; });
  places.resize(kSecondLook);

  std::vector<std::uint16_t> sums(longest / kChunk * kChunk);
  for (std::size_t i = 0; i < kFirstLook; ++i) {
    const std::uint8_t* const place = places[i * kSecondLook / kFirstLook];
    loops.add_differences(*place, place, kCap, sums);
  }
  std::vector<std::pair<std::uint16_t, std::size_t>> ranked;
  const auto keep = [&](std::size_t count) {
    const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(count, ranked.size()));
    std::ranges::partial_sort(ranked, end);
    std::vector<std::size_t> kept;
    for (auto one = ranked.begin(); one != end; ++one) kept.push_back(one->second);
    ranked.clear();
    return kept;
  };
  for (std::size_t start = shortest / kChunk * kChunk; start < sums.size(); start += kChunk) {
    std::int16_t least = INT16_MAX;
    for (std::size_t i = 0; i < kChunk; ++i) least = std::min(least, static_cast<std::int16_t>(sums[start + i]));
    ranked.emplace_back(least, start);
  }
  for (const std::size_t start : keep(kChunksKept)) {
    const std::span<std::uint16_t> chunk = std::span(sums).subspan(start, kChunk);
    for (const std::uint8_t* place : places) loops.add_differences(*place, place + start, kCap, chunk);
    std::fill_n(chunk.begin(), shortest - std::min(shortest, start), UINT16_MAX);
    const auto best = std::ranges::min_element(chunk);
    ranked.emplace_back(*best, start + static_cast<std::size_t>(best - chunk.begin()));
  }
  return keep(kKept);
}

/// Slanting lines can make a neighbour of the pixel above look closer. Steps from the left tell them apart better.
std::size_t exact_row(Bytes bytes, std::size_t record, std::size_t distance) {
  constexpr std::size_t kAside = 2;
  constexpr std::size_t kRun = 4;
  std::array<std::uint32_t, 2 * kAside + 1> sums{};
  const std::size_t first = distance - kAside * record;
  for (const std::uint8_t* place :
       places_in(bytes.first(bytes.size() - distance - (kAside + kRun + 1) * record), 128, record)) {
    const auto step_at = [&](std::size_t at) { return static_cast<std::uint8_t>(place[at + record] - place[at]); };
    for (std::size_t at = 0; at < kRun * record; at += record) {
      for (std::size_t i = 0; i < sums.size(); ++i) {
        sums[i] += static_cast<std::uint32_t>(std::min(
            std::abs(as_signed(static_cast<std::uint8_t>(step_at(at) - step_at(at + first + i * record)))), 12));
      }
    }
  }
  sums[kAside] -= sums[kAside] / 64;
  const std::size_t best = first + static_cast<std::size_t>(std::ranges::min_element(sums) - sums.begin()) * record;
  return best / record >= RowPredictor::kShortestRow ? best : distance;
}

/// Where `padding` bytes end that are the same in rows from all over the block.
std::optional<std::size_t> end_of_padding(Bytes block, std::size_t period, std::size_t padding) {
  std::vector<std::uint8_t> differing(period);
  const Places rows = places_in(block.first(block.size() - period), 24, period);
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

std::vector<std::size_t> likely_record_sizes(const kernels::Kernel& kernel, Bytes block) {
  if (block.size() < 4 * kStretch) return {};
  const Comb comb(kernel, block);
  std::vector<std::size_t> sizes{has_each_byte_twice(block) ? 2U : 1U};
  while (const std::optional<std::size_t> size = comb.multiple_of(sizes.back())) sizes.push_back(*size);
  // A large one may be a period of the signal itself, so the smaller ones stay unless it is far better.
  while (sizes.size() > 1 && ((sizes[0] == 1 && sizes[1] <= 4) || comb.is_far_better(sizes.back(), sizes[0]))) {
    sizes.erase(sizes.begin());
  }
  return sizes;
}

void find_rows(const kernels::Kernel& kernel, Bytes block, std::size_t telling_byte, std::size_t longest_row,
               Layout& layout) {
  constexpr std::size_t kAside = 6;  // In records.
  const std::size_t record = layout.record_size();
  const std::size_t longest = std::min(longest_row, block.size() / 5);
  if (longest < (RowPredictor::kShortestRow + kAside) * record + kStretch) return;
  const Places places = places_in(block.first(block.size() - 2 * longest), 36, 1);
  const auto bits_at = [&](std::size_t distance) { return loops_of(kernel).distance_in_bits(places, distance); };

  // The next row is about as close as the next record, and closer than the records beside it.
  std::uint32_t least = bits_at(record) * 3 / 2;
  const Bytes telling = block.subspan(layout.head + telling_byte);
  std::size_t best = 0;
  for (const std::size_t distance : likely_rows(loops_of(kernel), telling, record, longest)) {
    const std::uint32_t beside = std::min(bits_at(distance - kAside * record), bits_at(distance + kAside * record));
    const std::size_t whole = distance / record * record;
    for (const std::size_t other : {whole, whole + record, distance}) {
      if (other % record != 0 && layout.fields.size() != record) continue;  // Only rows of bytes are ever padded.
      const std::uint32_t bits = bits_at(other);
      if (bits < least && bits < beside - beside / 64) std::tie(best, least) = std::pair{other, bits};
    }
  }
  if (best == 0) return;

  Layout with_rows = layout;
  best = exact_row(telling, record, best);
  with_rows.row = best / record;
  with_rows.padding = best % record;
  if (with_rows.padding > 0) {
    const std::optional<std::size_t> head = end_of_padding(block, best, with_rows.padding);
    if (!head) return;
    with_rows.head = *head;
  }
  if (Probe::fits(with_rows, block)) layout = std::move(with_rows);
}

}  // namespace huff::models::predict
