#include "models/columns/read/column_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/portable/vectors.hpp"

// The entries of a dictionary are a column, but no dictionary.
// NOLINTBEGIN(misc-no-recursion)
namespace huff::models::columns {
namespace {

// While indices are turned into entries, those count from 1, and 0 still stands for "predicted".
using Lanes = kernels::portable::Vectors<std::uint16_t, 16>;
static_assert(kPredicted == 0 && kNewEntry == 1 && kFirstEntry == 2);

Lanes::Vector or_else(Lanes::Vector entries, Lanes::Vector predictions) {
  return entries | (predictions & Lanes::from(entries == 0));
}

/// Turns the indices that name an entry, or a new one, into entries. With `repeats`, each of the others becomes the
/// entry before it. The size is a multiple of the lanes.
void name_entries(std::span<std::uint16_t> indices, bool repeats) {
  Lanes::Vector known{};
  Lanes::Vector last{};
  for (std::size_t i = 0; i < indices.size(); i += Lanes::kLanes) {
    const Lanes::Vector index = Lanes::load(&indices[i]);
    const Lanes::Vector is_new = Lanes::from(index == kNewEntry);
    Lanes::Vector new_so_far = -is_new;
    new_so_far += Lanes::moved_up<1>(new_so_far);
    new_so_far += Lanes::moved_up<2>(new_so_far);
    new_so_far += Lanes::moved_up<4>(new_so_far) + known;
    known = Lanes::last_everywhere(new_so_far);
    Lanes::Vector entries = (index + Lanes::from(index != kPredicted)) | (new_so_far & is_new);
    if (repeats) {
      entries = or_else(entries, Lanes::moved_up<1>(entries));
      entries = or_else(entries, Lanes::moved_up<2>(entries));
      entries = or_else(or_else(entries, Lanes::moved_up<4>(entries)), last);
      last = Lanes::last_everywhere(entries);
    }
    Lanes::store(&indices[i], entries);
  }
}

/// Turns the indices that count back from the newest entry into those that name an entry.
void count_back(std::span<std::uint16_t> indices) {
  std::int32_t entries = 0;
  std::int32_t least = 0;
  for (std::uint16_t& index : indices) {
    entries += index == kNewEntry;
    const std::int32_t entry = entries - 1 - (index - kFirstEntry);
    least = std::min(least, entry);
    index = index < kFirstEntry ? index : static_cast<std::uint16_t>(kFirstEntry + entry);
  }
  require(least >= 0, "an index lies outside its dictionary");
}

/// Fills in the predicted entries from `first` on. `key_at(i, previous)` is below the size of `last_with_key`.
template <class KeyAt>
void predict_entries(std::span<std::uint16_t> entries, std::size_t first, std::span<std::uint16_t> last_with_key,
                     KeyAt key_at) {
  std::uint32_t entry = 1;
  for (std::size_t i = first; i < entries.size(); ++i) {
    std::uint16_t& last = last_with_key[key_at(i, entry)];
    // A mask, since a compiler would make a branch of a condition, and that cannot be predicted.
    entry = entries[i];
    entry |= last & (entry - 1) >> 16;
    entries[i] = last = static_cast<std::uint16_t>(entry);
  }
}

/// The key is the entry of another column, or else the previous one of this column.
void predict_by_key(std::span<std::uint16_t> entries, std::size_t entry_count, const DecodedColumn* other,
                    Arena& arena) {
  const Arena::Scope scope(arena);
  const auto table = arena.take<std::uint16_t>(1 + (other != nullptr ? other->entries : entry_count));
  std::ranges::fill(table, 1);
  if (other == nullptr) {
    return predict_entries(entries, 1, table, [](std::size_t, std::uint32_t previous) { return previous; });
  }
  const std::span<const std::uint16_t> keys = other->entry_numbers;
  const std::size_t with_key = std::min(keys.size(), entries.size());
  predict_entries(entries.first(with_key), 1, table, [=](std::size_t i, std::uint32_t) { return keys[i]; });
  predict_entries(entries, with_key, table, [](std::size_t, std::uint32_t) { return 1U; });
}

}  // namespace

ColumnReader::ColumnReader(ListReader& lists, std::size_t shared_count, std::size_t block_size)
    : lists_(lists),
      shared_(lists.read_strings(shared_count)),
      shared_left_(shared_count),
      printer_(lists.decoding(), block_size) {}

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
  require(coding <= (lists_.is_model_14() ? Coding::sizes : Coding::dictionary), "a column has no known coding");
  if (coding == Coding::sizes) return read_sizes(count, earlier);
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
  const std::uint8_t flags = lists_.fields().byte();
  const bool counts_back = lists_.is_model_14() && (flags & kCountsBack) != 0;
  const auto key = static_cast<Key>(counts_back ? flags - kCountsBack : flags);
  require(key <= Key::other_column, "a dictionary has no known key");
  const DecodedColumn* const other = key == Key::other_column ? &read_other_column(count, earlier) : nullptr;
  require(other == nullptr || other->coding == Coding::dictionary, "a key is no dictionary");

  const auto padded = arena.take<std::uint16_t>((count / Lanes::kLanes + 1) * Lanes::kLanes);
  std::ranges::fill(padded.subspan(count), kPredicted);
  const std::span<std::uint16_t> numbers = padded.first(count);
  numbers[0] = kNewEntry;
  const std::size_t largest = lists_.read_indices(numbers.subspan(1));
  std::uint32_t entry_count = 0;
  for (const std::uint16_t index : numbers) entry_count += index == kNewEntry;
  require(entry_count <= kMostEntries, "a dictionary has too many entries");
  require(largest < kFirstEntry + entry_count, "an index lies outside its dictionary");
  if (counts_back) count_back(numbers);
  name_entries(padded, key == Key::constant);
  if (key != Key::constant) predict_by_key(numbers, entry_count, other, arena);

  const auto coding = static_cast<Coding>(lists_.fields().byte());
  require(coding != Coding::dictionary, "the entries of a dictionary are a dictionary");
  const DecodedColumn of_entries = read_as(coding, entry_count, {});
  require(of_entries.integers.empty(), "the entries of a dictionary are a base");
  const Strings entries = of_entries.values;
  const std::span<Reference> references = arena.take<Reference>(count);
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i) references[i] = entries.references[numbers[i] - std::size_t{1}];
  return {{entries.text, references.data(), entries.long_values},
          count,
          Coding::dictionary,
          numbers,
          entry_count,
          {},
          other,
          key == Key::previous_value,
          of_entries.first_shape};
}

}  // namespace huff::models::columns
// NOLINTEND(misc-no-recursion)
