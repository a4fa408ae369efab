#include "models/columns/read/column_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

// The entries of a dictionary are a column, but no dictionary.
// NOLINTBEGIN(misc-no-recursion)
namespace huff::models::columns {
namespace {

/// Turns indices into the numbers of entries, in place. `key_at(i, previous)` is below the size of `last_with_key`.
template <class KeyAt>
void resolve(std::span<std::uint16_t> numbers, std::span<std::uint16_t> last_with_key, KeyAt key_at) {
  std::ranges::fill(last_with_key, 0);
  std::uint32_t known = 1;
  std::uint32_t entry = 0;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const std::uint32_t index = numbers[i];
    std::uint16_t& last = last_with_key[key_at(i, entry)];
    // Masks, since a compiler would make branches of conditions, and these cannot be predicted.
    const std::uint32_t is_new = index == kNewEntry;
    const std::uint32_t named = index - kFirstEntry + ((known + 1) & (0 - is_new));
    const std::uint32_t is_predicted = 0 - static_cast<std::uint32_t>(index == kPredicted);
    entry = (last & is_predicted) | (named & ~is_predicted);
    known += is_new;
    numbers[i] = last = static_cast<std::uint16_t>(entry);
  }
}

/// The same for a constant key, where the table is one register.
void resolve_repeats(std::span<std::uint16_t> numbers) {
  std::uint16_t last = 0;
  resolve(numbers, {&last, 1}, [](std::size_t, std::uint32_t) { return std::size_t{0}; });
}

}  // namespace

ColumnReader::ColumnReader(ListReader& lists, std::size_t shared_count, std::size_t block_size)
    : lists_(lists),
      shared_(lists.read_strings(shared_count)),
      shared_left_(shared_count),
      printed_(lists.arena().take(block_size + kTextSlack).first(block_size)),
      printed_references_(lists.arena(), block_size) {}

Strings ColumnReader::take_shared(std::size_t count) {
  require(count <= shared_left_, "it has too few shared strings");
  const Strings taken = shared_;
  shared_.references += count;
  shared_left_ -= count;
  return taken;
}

void ColumnReader::finish() const { require(shared_left_ == 0, "shared strings are left over"); }

DecodedColumn ColumnReader::read(std::size_t count, Earlier earlier) {
  return read_as(static_cast<Coding>(lists_.fields().byte()), count, earlier);
}

DecodedColumn ColumnReader::read_as(Coding coding, std::size_t count, Earlier earlier) {
  require(coding <= Coding::dictionary, "a column has no known coding");
  if (coding == Coding::dictionary) return read_dictionary(count, earlier);
  if (coding == Coding::numbers) return read_numbers(count, earlier);
  return {coding == Coding::shared ? take_shared(count) : lists_.read_strings(count), count};
}

// A column of about the same length keeps the time linear: its table of keys is no larger than twice this column.
const DecodedColumn& ColumnReader::read_other_column(std::size_t count, Earlier earlier) {
  const std::size_t number = lists_.fields().varint();
  require(number < earlier.size(), "a column is predicted from one that does not come before it");
  require(earlier[number].count <= 2 * count, "a column is predicted from one that is too long");
  return earlier[number];
}

DecodedColumn ColumnReader::read_dictionary(std::size_t count, Earlier earlier) {
  Arena& arena = lists_.arena();
  const auto key = static_cast<Key>(lists_.fields().byte());
  require(key <= Key::other_column, "a dictionary has no known key");
  const DecodedColumn* const other = key == Key::other_column ? &read_other_column(count, earlier) : nullptr;
  require(other == nullptr || other->coding == Coding::dictionary, "a key is no dictionary");

  const std::span<std::uint16_t> numbers = arena.take<std::uint16_t>(count);
  numbers[0] = 0;
  const std::size_t largest = lists_.read_indices(numbers.subspan(1));
  std::uint32_t entry_count = 1;
  for (const std::uint16_t index : numbers) entry_count += index == kNewEntry;
  require(entry_count <= kMostEntries, "a dictionary has too many entries");
  require(largest < kFirstEntry + entry_count, "an index lies outside its dictionary");
  if (key == Key::constant) {
    if (entry_count > 1) resolve_repeats(numbers);
    if (entry_count == 1) std::ranges::fill(numbers, 0);
  } else {
    const Arena::Scope scope(arena);
    const auto table = arena.take<std::uint16_t>(other != nullptr ? other->entries : entry_count);
    if (other == nullptr) {
      resolve(numbers, table, [](std::size_t, std::uint32_t previous) { return previous; });
    } else {
      resolve(numbers, table, [keys = other->entry_numbers](std::size_t i, std::uint32_t) {
        return i < keys.size() ? keys[i] : std::uint16_t{0};
      });
    }
  }

  const auto coding = static_cast<Coding>(lists_.fields().byte());
  require(coding != Coding::dictionary, "the entries of a dictionary are a dictionary");
  const DecodedColumn of_entries = read_as(coding, entry_count, {});
  require(of_entries.integers.empty(), "the entries of a dictionary are a base");
  const Strings entries = of_entries.values;
  const std::span<Reference> references = arena.take<Reference>(count);
  for (std::size_t i = 0; i < count; ++i) references[i] = entries.references[numbers[i]];
  return {{entries.text, references.data(), entries.long_values},
          count,
          Coding::dictionary,
          numbers,
          entry_count,
          {},
          other,
          key == Key::previous_value};
}

}  // namespace huff::models::columns
// NOLINTEND(misc-no-recursion)
