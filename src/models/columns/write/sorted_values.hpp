#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "models/columns/rows.hpp"
#include "models/columns/split/steps.hpp"

namespace huff::models::columns {

/// How many values it has.
std::size_t longest_column(const Steps& steps, Arena& arena);

/// The values of all columns, one column after another, and the steps that go with them. The odd column is the last, so
/// that it is never a key. They lie in the caller's scope of the arena.
class SortedValues {
 public:
  SortedValues(const Steps& steps, Arena& arena);

  /// These may be fewer than the splitter's, since a column that hardly ever changes becomes glue.
  [[nodiscard]] const Steps& steps() const { return *steps_; }
  [[nodiscard]] std::span<const Rows> rows() const { return rows_; }
  [[nodiscard]] std::span<const std::uint16_t> column_of_kind() const { return column_of_kind_; }

  [[nodiscard]] std::size_t columns() const { return columns_.size(); }
  [[nodiscard]] std::span<const Value> of(std::size_t column) const { return columns_[column]; }

  /// The splitter's number for each column but the odd one. They rise.
  [[nodiscard]] std::span<const ColumnNumber> origins() const { return origins_; }

  /// Keeps an integer in the place of each value of a column that has been written.
  std::span<const std::uint64_t> replace(std::size_t column, std::span<const std::uint64_t> integers);

 private:
  void make_columns(Arena& arena);
  void sort(Arena& arena);
  void glue_steady_columns(Arena& arena);

  const Steps* steps_;
  std::optional<Steps> without_steady_ones_;
  ArenaVector<Rows> rows_;
  std::span<std::uint16_t> column_of_kind_;
  ArenaVector<std::span<Value>> columns_;
  ArenaVector<ColumnNumber> origins_;
};

}  // namespace huff::models::columns
