#include "models/columns/write/sorted_values.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <span>
#include <utility>

namespace huff::models::columns {
namespace {

/// A shorter column cannot pay for lists of its own, and joins the odd one.
constexpr std::size_t kShortestColumn = 20;

/// Where the next value of a column goes.
struct Cursor {
  Value* next;
};

/// Of the values of one kind of step.
struct Destination {
  Cursor* column;
  std::uint32_t glue_size;
};

/// Sorts rows a few at a time, so that their ends stay in the cache while each step of a row has a loop of its own.
/// `ends` starts with the end of the step before the rows.
void sort_rows(const Rows& rows, const std::uint32_t* ends, const Destination* destinations, Arena& arena) {
  constexpr std::size_t kRowsAtOnce = 64;
  struct Place {
    Value* first;
    std::size_t stride;
  };
  const Arena::Scope scope(arena);
  const std::size_t width = rows.row.size();
  const auto places = arena.take<Place>(width);
  for (std::size_t i = 0; i < width; ++i) places[i].first = destinations[rows.row[i]].column->next++;
  for (std::size_t i = 0; i < width; ++i) {
    places[i].stride = static_cast<std::size_t>(destinations[rows.row[i]].column->next++ - places[i].first);
  }
  for (const std::uint16_t step : rows.row) destinations[step].column->next += rows.count - 2;

  for (std::size_t first = 0; first < rows.count; first += kRowsAtOnce) {
    const std::size_t end = std::min(rows.count, first + kRowsAtOnce);
    for (std::size_t i = 0; i < width; ++i) {
      const auto [values, stride] = places[i];
      const std::uint32_t glue_size = destinations[rows.row[i]].glue_size;
#pragma GCC unroll 4
      for (std::size_t row = first; row < end; ++row) {
        const std::uint32_t start = ends[row * width + i] + glue_size;
        values[row * stride] = {start, ends[row * width + i + 1] - start};
      }
    }
  }
}

/// Whether the values change so rarely that a new kind of step for each change costs less than a column does. If so,
/// it appends where the changes lie in the text.
bool is_steady(const std::uint8_t* text, std::span<const Value> values, ArenaVector<std::uint32_t>& changes) {
  constexpr std::size_t kRarely = 256;
  const std::size_t known = changes.size();
  Value last = values[0];
  for (const Value& value : values) {
    if (value.size == last.size && is_same_text(text + value.start, text + last.start, value.size)) continue;
    if (changes.size() - known == values.size() / kRarely) return changes.resize(known), false;
    changes.push_back(value.start);
    last = value;
  }
  return true;
}

constexpr std::uint16_t kGlued = UINT16_MAX;

/// Takes the steps again, but for the last one and those whose kind has kGlued as its column. Each gets all the text
/// since the one before as its glue. `changes` is sorted, and ends with a place past the text.
void take_unglued(const Steps& all, std::span<const Rows> runs, std::span<const std::uint16_t> column_of_kind,
                  const std::uint32_t* changes, Steps& fewer) {
  const std::uint32_t* ends = all.ends().data();
  const auto take_row = [&](std::span<const std::uint16_t> row) {
    const std::size_t before = fewer.sequence().size();
    for (const std::uint16_t kind : row) {
      if (column_of_kind[kind] != kGlued && kind + 1U < all.kinds().size())
        fewer.add(ends[0] + all.kinds()[kind].glue_size, ends[1], column_of_kind[kind]);
      ++ends;
    }
    return fewer.sequence().size() - before;
  };
  for (const auto [row, count] : runs) {
    const auto glued_at_the_end =
        std::find_if(row.rbegin(), row.rend(), [&](std::size_t kind) { return column_of_kind[kind] != kGlued; }) -
        row.rbegin();
    for (std::size_t left = count; left > 0;) {
      // Among rows without a change, the second has the same new steps as all later ones.
      while (*changes < ends[0]) ++changes;
      std::size_t alike = 0;
      while (alike < left && ends[(alike + 1) * row.size()] < *changes) ++alike;
      take_row(row);
      left -= alike > 2 ? alike : 1;
      if (alike <= 2) continue;
      const std::size_t width = take_row(row);
      ends += (alike - 2) * row.size();
      if (width > 0) fewer.repeat(width, alike - 2, ends[-glued_at_the_end]);
    }
  }
}

/// A longer column would gain less from a shared table than it would lose among other values.
constexpr std::uint32_t kShortestOutsideItsFamily = 64;

/// For each of the splitter's columns, the one that takes its values, and how many values each then has. They lie in
/// the caller's scope of the arena.
struct MergedColumns {
  MergedColumns(const Steps& steps, std::span<const Rows> rows, Arena& arena)
      : target(arena.take<ColumnNumber>(steps.column_count())), counts(arena.take<std::uint32_t>(target.size())) {
    const std::span<const std::uint32_t> uses = count_kinds(rows, steps.kinds().size(), arena);
    std::ranges::fill(counts, 0);
    for (const Steps::Kind& kind : steps.kinds()) counts[kind.column] += uses[kind.number];
    const std::uint32_t longest = std::ranges::max(counts);
    std::iota(target.begin(), target.end(), kOddColumn);
    const auto move = [&](std::size_t column, ColumnNumber to) {
      target[column] = to;
      counts[to] += std::exchange(counts[column], 0);
    };
    for (std::size_t column = 1; column < counts.size(); ++column) {
      const auto [family, shares_values] = steps.family_of(column);
      if (counts[column] < (shares_values ? longest / 2 : kShortestOutsideItsFamily) && family != kOddColumn)
        move(column, family);
    }
    for (std::size_t column = 1; column < counts.size(); ++column) {
      if (counts[column] < kShortestColumn && target[column] == column) move(column, kOddColumn);
    }
    for (ColumnNumber& to : target) to = target[to];
  }

  std::span<ColumnNumber> target;
  std::span<std::uint32_t> counts;
};

}  // namespace

std::size_t longest_column(const Steps& steps, Arena& arena) {
  const Arena::Scope scope(arena);
  return std::ranges::max(MergedColumns(steps, find_rows(steps.sequence(), arena), arena).counts);
}

SortedValues::SortedValues(const Steps& steps, Arena& arena)
    : steps_(&steps),
      rows_(find_rows(steps.sequence(), arena)),
      column_of_kind_(arena.take<std::uint16_t>(steps.kinds().size())),
      columns_(arena),
      origins_(arena) {
  make_columns(arena);
  sort(arena);
  glue_steady_columns(arena);
}

std::span<const std::uint64_t> SortedValues::replace(std::size_t column, std::span<const std::uint64_t> integers) {
  static_assert(sizeof(Value) == sizeof(std::uint64_t));
  void* const place = std::memcpy(columns_[column].data(), integers.data(), integers.size_bytes());
  return {static_cast<const std::uint64_t*>(place), integers.size()};
}

void SortedValues::make_columns(Arena& arena) {
  std::span<Value> room = arena.take<Value>(steps_->sequence().size());
  const Arena::Scope scope(arena);
  const auto [target, counts] = MergedColumns(*steps_, rows_, arena);
  const auto new_number = arena.take<std::uint16_t>(counts.size());
  for (std::size_t column = 1; column < counts.size(); ++column) {
    if (counts[column] == 0) continue;
    new_number[column] = static_cast<std::uint16_t>(columns_.size());
    columns_.push_back(room.first(counts[column]));
    origins_.push_back(static_cast<ColumnNumber>(column));
    room = room.subspan(counts[column]);
  }
  new_number[kOddColumn] = static_cast<std::uint16_t>(columns_.size());
  for (const Steps::Kind& kind : steps_->kinds()) column_of_kind_[kind.number] = new_number[target[kind.column]];
  columns_.push_back(room);
}

void SortedValues::sort(Arena& arena) {
  const Arena::Scope scope(arena);
  const auto next = arena.take<Cursor>(columns_.size());
  for (std::size_t column = 0; column < next.size(); ++column) next[column] = {columns_[column].data()};
  const auto destinations = arena.take<Destination>(steps_->kinds().size());
  for (const Steps::Kind& kind : steps_->kinds()) {
    destinations[kind.number] = {&next[column_of_kind_[kind.number]], kind.glue_size};
  }
  const std::uint32_t* end = steps_->ends().data();
  for (const Rows& some : rows_) {
    if (some.count > 1) {
      sort_rows(some, end, destinations.data(), arena);
      end += some.row.size() * some.count;
      continue;
    }
    for (const std::uint16_t step : some.row) {
      const auto [to, glue_size] = destinations[step];
      const std::uint32_t start = *end++ + glue_size;
      *to->next++ = {start, *end - start};
    }
  }
  columns_.back().back().start = 0;  // It is empty, and at the block's end it would have no slack.
}

void SortedValues::glue_steady_columns(Arena& arena) {
  ArenaVector<std::uint32_t> changes(1, UINT32_MAX, arena);
  const auto new_number = arena.take<std::uint16_t>(columns_.size());
  ArenaVector<std::span<Value>> kept(arena);
  std::size_t glued_steps = 0;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const bool is_glued = column + 1 < columns_.size() && is_steady(steps_->block().data(), columns_[column], changes);
    new_number[column] = is_glued ? kGlued : static_cast<std::uint16_t>(kept.size());
    if (is_glued) {
      glued_steps += columns_[column].size();
    } else {
      kept.push_back(columns_[column]);
    }
  }
  const std::span<const std::uint16_t> sequence = steps_->sequence();
  if (6 * glued_steps < sequence.size()) return;  // They would not repay this pass.

  Steps& fewer = without_steady_ones_.emplace(steps_->block(), arena, sequence.size() - glued_steps + 1);
  const auto new_columns = arena.take<std::uint16_t>(column_of_kind_.size());
  std::ranges::transform(column_of_kind_, new_columns.begin(), [&](std::size_t column) { return new_number[column]; });
  std::ranges::sort(changes);
  take_unglued(*steps_, rows_, new_columns, changes.data(), fewer);
  if (fewer.is_full()) return;
  fewer.add_rest(static_cast<ColumnNumber>(kept.size() - 1));
  steps_ = &fewer;
  rows_ = find_rows(fewer.sequence(), arena);
  columns_ = kept;
  for (std::size_t column = 0; column < origins_.size(); ++column) {
    if (new_number[column] != kGlued) origins_[new_number[column]] = origins_[column];
  }
  origins_.resize(kept.size() - 1);
  column_of_kind_ = arena.take<std::uint16_t>(fewer.kinds().size());
  std::ranges::transform(fewer.kinds(), column_of_kind_.begin(), &Steps::Kind::column);
}

}  // namespace huff::models::columns
