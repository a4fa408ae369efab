// Columns that follow from the sizes of the values in earlier ones. They are worked out before any column is written,
// since that replaces its values.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "models/columns/write/payload.hpp"
#include "models/columns/write/sorted_values.hpp"

namespace huff::models::columns {

/// A column in the coding for sizes.
struct SizesPlan {
  struct Term {
    SizeTerm rule;
    ArenaVector<std::uint32_t> listed;
  };

  std::size_t first_column;
  ArenaVector<Term> terms;

  /// Nothing if the values are not such varints, or a dictionary would take less.
  static std::optional<SizesPlan> of(const Steps::Measure& measure, std::size_t column, const SortedValues& values,
                                     Arena& arena);

  /// All that follows the coding.
  void add_to(Payload& payload, Arena& arena) const;
};

/// The fields of the predictor that takes the places of rows.
struct Places {
  std::size_t first_column;
  std::size_t columns;
  std::span<const std::uint32_t> rows;  ///< The one that each value points to.
  ArenaVector<std::uint32_t> starts;    ///< Of every row, without what it has beside those columns.
  std::uint32_t more = 0;               ///< What most rows have beside them.

  static std::optional<Places> of(const Steps::Measure& measure, std::size_t column, const SortedValues& values,
                                  Arena& arena);

  /// Sets `more`, and gives the prediction of each integer. They lie in the caller's scope of the arena.
  std::span<const std::uint64_t> predict(std::span<const std::uint64_t> integers, Arena& arena);

  /// How many rows on from the last one a value points, zigzagged.
  [[nodiscard]] std::uint64_t move_at(std::size_t i) const {
    return zigzag(std::uint64_t{rows[i]} - (i > 0 ? rows[i - 1] : 0));
  }

  void add_to(Payload& payload, Arena& arena) const;
};

}  // namespace huff::models::columns
