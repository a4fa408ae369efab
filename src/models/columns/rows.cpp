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
constexpr std::size_t kFewestSteps = 128;

/// The rows that start with the first step, if the next step of its kind starts the second row.
Rows rows_at_start(std::span<const std::uint16_t> steps) {
  const auto near = steps.first(std::min(steps.size(), kLongestRow));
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
  for (std::size_t passed = 0; passed < steps.size();) {
    const Rows rows = rows_at_start(steps.subspan(passed));
    const std::size_t size = rows.row.size() * rows.count;
    if (rows.count >= kFewestRepeats && size >= kFewestSteps) {
      take({steps.first(passed), 1});
      take(rows);
      passed = 0;
    } else {
      passed += size + kFewestSteps + 3;  // With a prime, the next try starts at another place in a row.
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
