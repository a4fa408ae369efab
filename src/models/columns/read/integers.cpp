#include "models/columns/read/integers.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/columns/read/column_reader.hpp"

// NOLINTBEGIN(misc-no-recursion): the lists may be children of this model.
namespace huff::models::columns {
namespace {

/// What each integer has more than its prediction.
void read_differences(ListReader& lists, const Prediction& prediction, std::span<std::uint64_t> differences) {
  if (!prediction.has_shifts) {
    lists.read_integers(differences);
    return loops_of(lists.decoding().kernel).unfold_residuals(differences, prediction.offset, prediction.factor);
  }
  const Arena::Scope scope(lists.arena());
  const MutableBytes shifts = lists.arena().take(differences.size());
  lists.read_bytes(shifts);
  require(shifts.empty() || std::ranges::max(shifts) <= kShiftOfZero, "a residual has an unknown shift");
  const auto halves = differences.subspan(static_cast<std::size_t>(std::ranges::count(shifts, kShiftOfZero)));
  lists.read_integers(halves);
  const std::uint64_t* half = halves.data();
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    const std::uint64_t is_there = shifts[i] != kShiftOfZero ? 1 : 0;
    differences[i] = prediction.offset + prediction.factor * ((2 * unzigzag(*half) + 1) * is_there << shifts[i] % 64);
    half += is_there;
  }
}

/// Adds the predictions to the differences, in place.
void restore_integers(const Prediction& prediction, std::span<std::uint64_t> integers) {
  for (std::size_t i = 0; i < std::min(prediction.of_other.size(), integers.size()); ++i)
    integers[i] += prediction.of_other[i];
  if (prediction.predictor != Predictor::previous) return;
  std::uint64_t integer = prediction.start;
#pragma GCC unroll 8
  for (std::uint64_t& difference : integers) difference = integer += difference;
}

/// The same where only some values have a `difference`, and the others repeat the integer before them. The differences
/// may be the end of `integers`, and one more can be read. `masks` has all bits set for the shapes with an integer.
void restore_some_integers(const Prediction& prediction, std::span<std::uint64_t> integers,
                           const std::uint64_t* difference, const std::uint16_t* shape_numbers,
                           const std::int16_t* masks) {
  std::uint64_t integer = prediction.start;
  const auto restore = [&](std::size_t first, std::size_t end, auto step_from) {
    for (std::size_t i = first; i < end; ++i) {
      const std::ptrdiff_t mask = masks[shape_numbers[i]];
      integers[i] = integer += step_from(i, *difference) & static_cast<std::uint64_t>(mask);
      difference -= mask;
    }
  };
  if (prediction.predictor == Predictor::previous) {
    return restore(0, integers.size(), [](std::size_t, std::uint64_t step) { return step; });
  }
  const std::uint64_t* const other = prediction.of_other.data();
  const std::size_t with_other = std::min(prediction.of_other.size(), integers.size());
  restore(0, with_other, [&](std::size_t i, std::uint64_t from_other) { return other[i] + from_other - integer; });
  restore(with_other, integers.size(), [&](std::size_t, std::uint64_t from_zero) { return from_zero - integer; });
}

/// The same where the prediction is the last integer that came with the same entry of a dictionary.
void restore_by_key(const Prediction& prediction, std::span<std::uint64_t> integers, const std::uint64_t* difference,
                    const Shapes& shapes, Arena& arena) {
  const Arena::Scope scope(arena);
  const auto last_with_key = arena.take<std::uint64_t>(1 + prediction.other->entries);
  std::ranges::fill(last_with_key, prediction.start);
  const std::span<const std::uint16_t> keys = prediction.other->entry_numbers;
  std::uint64_t integer = prediction.start;
  for (std::size_t i = 0; i < integers.size(); ++i) {
    if (shapes.masks[shapes.of_values[i]] != 0) integer = last_with_key[i < keys.size() ? keys[i] : 1] += *difference++;
    integers[i] = integer;
  }
}

}  // namespace

void read_integers(ListReader& lists, const Prediction& prediction, const Shapes& shapes,
                   std::span<std::uint64_t> integers) {
  const std::span<std::uint64_t> differences = integers.last(shapes.values_with_integer);
  read_differences(lists, prediction, differences);
  require(prediction.distances.empty() || differences.size() == integers.size(), "a literal has no place");
  for (std::size_t i = 0; i < prediction.distances.size(); ++i) differences[i] += prediction.distances[i];
  if (prediction.predictor == Predictor::previous_with_key) {
    restore_by_key(prediction, integers, differences.data(), shapes, lists.arena());
  } else if (differences.size() == integers.size()) {
    restore_integers(prediction, integers);
  } else {
    restore_some_integers(prediction, integers, differences.data(), shapes.of_values.data(), shapes.masks.data());
  }
}

}  // namespace huff::models::columns
// NOLINTEND(misc-no-recursion)
