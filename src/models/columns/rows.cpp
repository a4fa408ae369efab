#include "models/columns/rows.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/shared/matches.hpp"

namespace huff::models::columns {
namespace {

/// Fewer rows, or fewer steps in them, would not repay the time that it takes to prepare their loop.
constexpr std::size_t kFewestRepeats = 8;
constexpr std::size_t kFewestSteps = 32;
static_assert(most_runs_of_rows(kFewestSteps) >= 3, "Each run of rows may lie between two without a pattern.");

/// The rows that start with the first step, if the next step of its kind starts the second row.
Rows rows_at_start(std::span<const std::uint16_t> steps, std::size_t longest) {
  const auto near = steps.first(std::min(steps.size(), longest));
  const auto width = static_cast<std::size_t>(std::find(near.begin() + 1, near.end(), steps[0]) - near.begin());
  const Bytes bytes(reinterpret_cast<const std::uint8_t*>(steps.data()), steps.size_bytes());
  const std::size_t row_bytes = width * sizeof(steps[0]);
  return {steps.first(width),
          1 + match_length(bytes.data() + row_bytes, row_bytes, bytes.data() + bytes.size()) / row_bytes};
}

}  // namespace

ArenaVector<Rows> find_rows(std::span<const std::uint16_t> steps, Arena& arena) {
  ArenaVector<Rows> all(arena);
  const auto take = [&](const Rows& rows) {
    if (!rows.row.empty()) all.push_back(rows);
    steps = steps.subspan(rows.row.size() * rows.count);
  };
  // New rows often start just after the last ones have ended. So the first tries are close together, and short.
  constexpr std::size_t kCloseTries = 4;
  constexpr std::size_t kShortRow = 64;
  constexpr std::size_t kSkip = 131;  // With a prime, the next try starts at another place in a row.
  for (std::size_t passed = 0, tries = 0; passed < steps.size();) {
    const bool is_close = tries++ < kCloseTries;
    const Rows rows = rows_at_start(steps.subspan(passed), is_close ? kShortRow : kLongestRow);
    const std::size_t size = rows.row.size() * rows.count;
    if (rows.count >= kFewestRepeats && size >= kFewestSteps) {
      take({steps.first(passed), 1});
      take(rows);
      passed = tries = 0;
    } else {
      passed += is_close ? tries : size + kSkip;
    }
  }
  take({steps, 1});
  return all;
}

std::span<const std::uint32_t> count_kinds(std::span<const Rows> all, std::size_t kinds, Arena& arena) {
  const auto uses = arena.take<std::uint32_t>(kinds);
  std::ranges::fill(uses, 0);
  for (const auto [row, count] : all) {
    for (const std::uint16_t step : row) uses[step] += static_cast<std::uint32_t>(count);
  }
  return uses;
}

}  // namespace huff::models::columns
