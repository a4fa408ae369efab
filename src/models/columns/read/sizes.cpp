// What follows from the sizes of the values in earlier columns: lengths, type codes and offsets in binary records.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <span>
#include <utility>

#include "models/columns/read/column_reader.hpp"

// NOLINTBEGIN(misc-no-recursion): the lists may be children of this model.
namespace huff::models::columns {
namespace {

/// Adds the sizes of the values from `first` on.
void add_sizes(const Strings& values, std::size_t first, std::span<std::uint32_t> sums) {
  const Reference* const references = values.references + first;
  std::uint32_t has_long_ones = 0;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    sums[i] += references[i].size();
    has_long_ones |= references[i].size() + 1;
  }
  if (has_long_ones <= Reference::kLong) return;
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] += static_cast<std::uint32_t>(values.at(references[i]).size()) - references[i].size();
}

/// Gives the numbers of one term, for some rows at a time.
class TermReader {
 public:
  TermReader(const SizeTerm& term, std::span<const DecodedColumn> columns, std::span<const std::uint64_t> listed)
      : term_(term), columns_(columns), listed_(listed) {
    for (std::uint32_t size = 0; size < by_size_.size(); ++size) {
      const std::int8_t offset = term.offsets[SizeTerm::offset_for(size)];
      const std::uint32_t number = term.factor * size + static_cast<std::uint32_t>(offset);
      const bool is_known = offset != SizeTerm::kListed && size != Reference::kLong && number < kUnknown;
      by_size_[size] = static_cast<std::uint8_t>(is_known ? number : kUnknown);
    }
  }

  /// Returns a number that is less than 128 only if all these are.
  std::uint32_t make(std::size_t first, std::span<std::uint32_t> numbers) {
    std::uint32_t all_bits = 0;
    if (columns_.size() != 1) {
      std::ranges::fill(numbers, 0);
      for (const DecodedColumn& column : columns_) add_sizes(column.values, first, numbers);
      for (std::uint32_t& number : numbers) all_bits |= number = number_for(number);
      return all_bits;
    }
    const Strings values = columns_[0].values;
#pragma GCC unroll 4
    for (std::size_t i = 0; i < numbers.size(); ++i)
      all_bits |= numbers[i] = by_size_[values.references[first + i].size()];
    if (all_bits < kUnknown) return all_bits;
    all_bits = 0;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (numbers[i] == kUnknown)
        all_bits |= numbers[i] = number_for(static_cast<std::uint32_t>(values[first + i].size()));
    }
    return all_bits;
  }

  [[nodiscard]] bool has_used_its_list() const { return listed_.empty(); }

 private:
  static constexpr std::uint32_t kUnknown = 0x80;

  std::uint32_t number_for(std::uint32_t sum) {
    const std::int8_t offset = term_.offsets[SizeTerm::offset_for(sum)];
    if (offset != SizeTerm::kListed) return term_.factor * sum + static_cast<std::uint32_t>(offset);
    require(!listed_.empty(), "a column of sizes lists too few offsets");
    const std::uint64_t listed = unzigzag(listed_.front());
    listed_ = listed_.subspan(1);
    return term_.factor * sum + static_cast<std::uint32_t>(listed);
  }

  SizeTerm term_;
  std::span<const DecodedColumn> columns_;
  std::span<const std::uint64_t> listed_;
  std::array<std::uint8_t, Reference::kLong + 1> by_size_;  ///< The number for a single value of each size.
};

}  // namespace

ColumnReader::Earlier ColumnReader::take_summed(Earlier& from, std::size_t columns, std::size_t count) {
  require(columns <= from.size(), "a column is predicted from one that does not come before it");
  const Earlier taken = from.first(columns);
  from = from.subspan(columns);
  for (const DecodedColumn& column : taken) {
    require(column.count == count, "the sizes of columns of unequal length are summed");
    require(column.times_summed++ < kMostSumsOfAColumn, "the sizes of a column are summed too often");
  }
  return taken;
}

ColumnReader::Earlier ColumnReader::read_first_summed(Earlier earlier) {
  const std::size_t first = lists_.fields().varint();
  require(first < earlier.size(), "a column is predicted from one that does not come before it");
  return earlier.subspan(first);
}

DecodedColumn ColumnReader::read_sizes(std::size_t count, Earlier earlier) {
  constexpr std::size_t kRowsAtOnce = 64;
  Arena& arena = lists_.arena();
  const std::span<Reference> references = arena.take<Reference>(count);
  const Arena::Scope scope(arena);
  Earlier left = read_first_summed(earlier);
  const std::size_t term_count = lists_.fields().varint();
  require(term_count >= 1 && term_count <= SizeTerm::kMost, "a column of sizes has too many terms, or none");
  const Strings rules = take_shared(term_count);
  ArenaVector<TermReader> terms(arena);
  terms.reserve(term_count);
  for (std::size_t i = 0, all_listed = 0; i < term_count; ++i) {
    require(rules[i].size() == sizeof(SizeTerm), "a term has the wrong length");
    SizeTerm term{};
    std::memcpy(&term, rules[i].data(), sizeof(term));
    const bool has_a_list = std::ranges::count(term.offsets, SizeTerm::kListed) > 0;
    const std::size_t listed = has_a_list ? lists_.fields().varint() : 0;
    require(listed <= count && (all_listed += listed) <= kMostListedOffsets,
            "a column of sizes lists too many offsets");
    const std::span<std::uint64_t> offsets = arena.take<std::uint64_t>(listed);
    if (has_a_list) lists_.read_integers(offsets);
    terms.emplace_back(term, take_summed(left, term.column_count(), count), offsets);
  }

  const std::span<std::uint32_t> numbers = arena.take<std::uint32_t>(kRowsAtOnce * terms.size());
  Strings values{};
  for (std::size_t first = 0; first < count; first += kRowsAtOnce) {
    const std::size_t rows = std::min(kRowsAtOnce, count - first);
    std::uint32_t all_bits = 0;
    for (std::size_t i = 0; i < terms.size(); ++i) all_bits |= terms[i].make(first, numbers.subspan(i * rows, rows));
    values = printer_.print_varints(numbers.first(rows * terms.size()), all_bits, references.subspan(first, rows));
  }
  require(std::ranges::all_of(terms, &TermReader::has_used_its_list), "a column of sizes lists too many offsets");
  values.references = references.data();
  return {values, count, Coding::sizes};
}

std::span<const std::uint64_t> ColumnReader::read_places(std::size_t count, Earlier earlier) {
  Arena& arena = lists_.arena();
  Earlier left = read_first_summed(earlier);
  const std::size_t rows = left[0].count;
  const std::size_t column_count = lists_.fields().varint();
  require(column_count >= 1, "a row has no columns");
  const Earlier columns = take_summed(left, column_count, rows);
  const auto more = static_cast<std::uint32_t>(lists_.fields().varint());
  const std::span<std::uint64_t> moves = arena.take<std::uint64_t>(count);
  lists_.read_integers(moves);

  const Arena::Scope scope(arena);
  const std::span<std::uint32_t> places = arena.take<std::uint32_t>(rows + 1);
  std::ranges::fill(places, more);
  for (const DecodedColumn& column : columns) add_sizes(column.values, 0, places.subspan(1));
  std::partial_sum(places.begin(), places.end(), places.begin());
  std::uint64_t row = 0;
  std::uint32_t last = places[0];
  for (std::uint64_t& move : moves) {
    row += unzigzag(move);
    require(row < rows, "a number names a row that is not there");
    const std::uint32_t place = places[static_cast<std::size_t>(row)];
    move = static_cast<std::uint64_t>(std::int64_t{static_cast<std::int32_t>(place - std::exchange(last, place))});
  }
  return moves;
}

}  // namespace huff::models::columns
// NOLINTEND(misc-no-recursion)
