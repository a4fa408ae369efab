#include "models/columns/write/sizes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>

namespace huff::models::columns {
namespace {

/// Where this column of the splitter is among the writer's, or the next one if it has become glue.
std::size_t place_of(std::size_t origin, const SortedValues& values) {
  return static_cast<std::size_t>(std::ranges::lower_bound(values.origins(), origin) - values.origins().begin());
}

bool all_have(std::size_t count, std::size_t first, std::size_t end, const SortedValues& values) {
  while (first < end && values.of(first).size() == count) ++first;
  return first == end;
}

void sum_sizes(std::size_t first, std::size_t end, const SortedValues& values, std::span<std::uint32_t> sums) {
  std::ranges::fill(sums, 0);
  for (; first < end; ++first) {
    const std::span<const Value> column = values.of(first);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += column[i].size;
  }
}

/// Each term takes a few bytes, and some time for every value. So values that seldom change suit a dictionary.
bool change_often(const std::uint8_t* text, std::span<const Value> values, std::size_t terms) {
  std::size_t wanted = 4 * terms + values.size() / 16;
  for (std::size_t i = 1; i < values.size() && wanted > 0; ++i) {
    const Value value = values[i];
    wanted -=
        value.size != values[i - 1].size || !is_same_text(text + value.start, text + values[i - 1].start, value.size);
  }
  return wanted == 0;
}

/// Takes a varint off the front of each value, and gives what it has more than `factor` times the sum.
bool take_offsets(const std::uint8_t* text, std::span<Value> rests, std::uint32_t factor,
                  std::span<const std::uint32_t> sums, std::span<std::uint32_t> offsets) {
  for (std::size_t i = 0; i < rests.size(); ++i) {
    const std::uint8_t* const bytes = text + rests[i].start;
    const auto [number, size] = varint_at(bytes);
    if (size > rests[i].size || bytes[0] == 0x80 || number > UINT32_MAX) return false;
    rests[i] = {rests[i].start + static_cast<std::uint32_t>(size), rests[i].size - static_cast<std::uint32_t>(size)};
    offsets[i] = static_cast<std::uint32_t>(number) - factor * sums[i];
  }
  return true;
}

/// A sum gets an offset of its own if it always has the same small one. All others are listed.
void find_offsets(std::span<const std::uint32_t> sums, std::span<const std::uint32_t> offsets, SizesPlan::Term& term) {
  constexpr std::int64_t kNoOffsetYet = INT64_MAX;
  std::array<std::int64_t, SizeTerm::kLargestOwnOffset + 1> last;
  last.fill(kNoOffsetYet);
  std::array<std::int8_t, last.size()>& own = term.rule.offsets;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    const std::size_t which = SizeTerm::offset_for(sums[i]);
    const auto offset = static_cast<std::int32_t>(offsets[i]);
    if (offset == last[which]) continue;
    const bool is_own =
        std::exchange(last[which], offset) == kNoOffsetYet && offset == static_cast<std::int8_t>(offset);
    own[which] = is_own ? static_cast<std::int8_t>(offset) : SizeTerm::kListed;
  }
  if (std::ranges::count(own, SizeTerm::kListed) == 0) return;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (own[SizeTerm::offset_for(sums[i])] == SizeTerm::kListed) term.listed.push_back(offsets[i]);
  }
}

}  // namespace

std::optional<SizesPlan> SizesPlan::of(const Steps::Measure& measure, std::size_t column, const SortedValues& values,
                                       Arena& arena) {
  const std::uint8_t* const text = values.steps().block().data();
  const std::size_t count = values.of(column).size();
  const bool is_each = measure.of == Steps::Measure::Of::each;
  const std::size_t terms = is_each ? measure.end - measure.first : 1U;
  SizesPlan plan{place_of(measure.first, values), ArenaVector<Term>(arena)};
  if (plan.first_column == column || !all_have(count, plan.first_column, place_of(measure.end, values), values) ||
      !change_often(text, values.of(column), terms)) {
    return std::nullopt;
  }

  const Arena::Scope scope(arena);
  const std::span<Value> rests = arena.take<Value>(count);
  std::ranges::copy(values.of(column), rests.begin());
  const auto sums = arena.take<std::uint32_t>(count);
  const auto offsets = arena.take<std::uint32_t>(count);
  const std::uint8_t factor = is_each ? 2 : 1;
  for (std::size_t i = 1, first = plan.first_column, listed = 0; i <= terms; ++i) {
    const std::size_t end = place_of(is_each ? measure.first + i : measure.end, values);
    sum_sizes(first, end, values, sums);
    if (!take_offsets(text, rests, factor, sums, offsets)) return std::nullopt;
    const std::size_t columns = end - std::exchange(first, end);
    const SizeTerm rule{{static_cast<std::uint8_t>(columns), static_cast<std::uint8_t>(columns >> 8)}, factor, {}};
    find_offsets(sums, offsets, plan.terms.emplace_back(Term{rule, ArenaVector<std::uint32_t>(arena)}));
    if ((listed += plan.terms.back().listed.size()) > kMostListedOffsets) return std::nullopt;
  }
  if (std::ranges::any_of(rests, [](Value rest) { return rest.size > 0; })) return std::nullopt;
  return plan;
}

void SizesPlan::add_to(Payload& payload, Arena& arena) const {
  payload.add_varint(first_column);
  payload.add_varint(terms.size());
  for (const auto& [rule, listed] : terms) {
    const auto bytes = std::bit_cast<std::array<std::uint8_t, sizeof(rule)>>(rule);
    payload.share_copy(bytes[0], Bytes(bytes).subspan(1));
    if (listed.empty()) continue;
    const Arena::Scope scope(arena);
    const auto integers = arena.take<std::uint64_t>(listed.size());
    std::ranges::transform(listed, integers.begin(), [](std::uint32_t offset) {
      return zigzag(static_cast<std::uint64_t>(std::int64_t{static_cast<std::int32_t>(offset)}));
    });
    payload.add_varint(integers.size());
    payload.add_integers(integers);
  }
}

std::optional<Places> Places::of(const Steps::Measure& measure, std::size_t column, const SortedValues& values,
                                 Arena& arena) {
  const std::size_t first = place_of(measure.first, values);
  const std::size_t end = place_of(measure.end, values);
  const std::size_t count = values.of(first).size();
  if (first == end || !all_have(count, first, end, values) || measure.rows.size() != values.of(column).size() ||
      std::ranges::max(measure.rows) >= count) {
    return std::nullopt;
  }
  Places places{first, end - first, measure.rows, {count + 1, 0, arena}};
  sum_sizes(first, end, values, std::span(places.starts).subspan(1));
  std::partial_sum(places.starts.begin(), places.starts.end(), places.starts.begin());
  return places;
}

std::span<const std::uint64_t> Places::predict(std::span<const std::uint64_t> integers, Arena& arena) {
  const auto distance_at = [&](std::size_t i) {
    const std::uint32_t before = i > 0 ? rows[i - 1] : 0;
    const std::uint32_t distance = starts[rows[i]] - starts[before] + more * (rows[i] - before);
    return static_cast<std::uint64_t>(std::int64_t{static_cast<std::int32_t>(distance)});
  };
  // Each of the first pairs of values votes for `more`, the bytes of a row outside the summed columns.
  constexpr std::size_t kVoters = 64;
  std::array<std::uint8_t, 256> votes{};
  for (std::size_t i = 1; i < std::min(kVoters, integers.size()); ++i) {
    const auto lacking = static_cast<std::int32_t>(integers[i] - integers[i - 1] - distance_at(i));
    const std::int64_t moved = std::int64_t{rows[i]} - rows[i - 1];
    if (moved != 0 && lacking % moved == 0) ++votes[static_cast<std::uint8_t>(lacking / moved)];
  }
  more = static_cast<std::uint32_t>(std::ranges::max_element(votes) - votes.begin());

  const auto predictions = arena.take<std::uint64_t>(integers.size());
  for (std::size_t i = 0; i < integers.size(); ++i) predictions[i] = integers[i > 0 ? i - 1 : 0] + distance_at(i);
  return predictions;
}

void Places::add_to(Payload& payload, Arena& arena) const {
  payload.add_varint(first_column);
  payload.add_varint(columns);
  payload.add_varint(more);
  const Arena::Scope scope(arena);
  const auto moves = arena.take<std::uint64_t>(rows.size());
  for (std::size_t i = 0; i < moves.size(); ++i) moves[i] = move_at(i);
  payload.add_integers(moves);
}

}  // namespace huff::models::columns
