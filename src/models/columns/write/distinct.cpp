// Most values are short. The first 8, 16 or 32 bytes of each, whichever holds the longest, are loaded as words with the
// rest masked off, and hashed and compared as those. So no branch depends on a value's size.
#include "models/columns/write/distinct.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "models/columns/split/steps.hpp"
#include "models/shared/matches.hpp"

namespace huff::models::columns {
namespace {

/// From byte 32 - n on, a mask for n bytes.
constexpr auto kSlidingMask = [] {
  std::array<std::uint8_t, 64> mask{};
  std::fill_n(mask.begin(), 32, 0xFF);
  return mask;
}();

template <std::size_t kWords>
class EntryTable {
 public:
  EntryTable(const std::uint8_t* text, std::size_t count, Arena& arena)
      : text_(text),
        values_(arena.take<Value>(std::min(count, kMostEntries))),
        first_uses_(arena.take<std::uint32_t>(values_.size())),
        keys_(arena.take<Key>(values_.size()).data()),
        slots_(arena.take<std::uint16_t>(kSlotsPerEntry * std::bit_ceil(values_.size() + kFirstEntries)).data()) {
    rebuild(kFirstEntries);
  }

  /// Numbers the values from `first` up to `end`. Returns false if the table is full, or too many values collide.
  bool look_up(std::span<const Value> values, std::size_t first, std::size_t end, std::uint16_t* numbers) {
    for (std::size_t i = first; (i = look_up_known(values, i, end, numbers)) < end; ++i) {
      if (!probe(values[i], i, numbers[i])) return false;
    }
    return true;
  }

  [[nodiscard]] std::span<const Value> entries() const { return values_.first(size_); }
  [[nodiscard]] std::span<const std::uint32_t> first_uses() const { return first_uses_.first(size_); }

 private:
  static constexpr std::uint16_t kEmpty = 0xFFFF;
  static constexpr std::size_t kFirstEntries = 128;
  static constexpr std::size_t kSlotsPerEntry = 8;  ///< A collision is a mispredicted branch, so the table is sparse.
  static constexpr std::size_t kMostProbes = 32;

  struct Key {
    std::array<std::uint64_t, kWords> words;
    std::uint32_t size;
    std::uint32_t hash;

    [[gnu::always_inline]] bool operator==(const Key& other) const {
      std::uint64_t differing = size ^ other.size;
      for (std::size_t i = 0; i < kWords; ++i) differing |= words[i] ^ other.words[i];
      return differing == 0;
    }
  };

  static bool is_long(Value value) { return kWords == 4 && value.size > 32; }

  [[nodiscard]] bool has_same_rest(Value a, Value b) const {
    return std::memcmp(text_ + a.start + 32, text_ + b.start + 32, a.size - 32) == 0;
  }

  [[nodiscard, gnu::always_inline]] Key key_of(Value value) const {
    const std::uint8_t* const mask = &kSlidingMask[32 - (kWords == 4 ? std::min(value.size, 32U) : value.size)];
    Key key;
    std::uint64_t hash = is_long(value) ? hash_of({text_ + value.start + 32, value.size - 32}) : 0;
    for (std::size_t i = 0; i < kWords; ++i) {
      key.words[i] = load_le<std::uint64_t>(text_ + value.start + 8 * i) & load_le<std::uint64_t>(mask + 8 * i);
      hash = (std::rotl(hash, 32) ^ key.words[i]) * kHashFactor;
    }
    key.size = value.size;
    key.hash = static_cast<std::uint32_t>(hash >> 32);
    return key;
  }

  [[nodiscard, gnu::always_inline]] bool is_entry(Value value, const Key& key, std::size_t number) const {
    return key == keys_[number] && (!is_long(value) || has_same_rest(value, values_[number]));
  }

  /// Stops at the first value that is not in the slot of its hash. It changes nothing, so the table stays in registers.
  [[gnu::always_inline]] std::size_t look_up_known(std::span<const Value> values, std::size_t i, std::size_t end,
                                                   std::uint16_t* numbers) const {
    constexpr std::size_t kPrefetch = 16;
    const std::size_t ahead = end + kPrefetch <= values.size() ? kPrefetch : 0;
    for (; i < end; ++i) {
      __builtin_prefetch(text_ + values[i + ahead].start);
      const Key key = key_of(values[i]);
      const std::uint16_t number = slots_[key.hash >> shift_];
      if (number == kEmpty || !is_entry(values[i], key, number)) break;
      numbers[i] = number;
    }
    return i;
  }

  [[gnu::always_inline]] bool probe(Value value, std::size_t place, std::uint16_t& number) {
    const Key key = key_of(value);
    std::size_t slot = key.hash >> shift_;
    for (std::size_t probes = 0; slots_[slot] != kEmpty; slot = (slot + 1) & mask_) {
      number = slots_[slot];
      if (is_entry(value, key, number)) return true;
      if (++probes == kMostProbes) return false;
    }
    if (size_ == values_.size()) return false;
    slots_[slot] = number = static_cast<std::uint16_t>(size_);
    keys_[size_] = key;
    first_uses_[size_] = static_cast<std::uint32_t>(place);
    values_[size_++] = value;
    if (kSlotsPerEntry * size_ > mask_) rebuild(std::min(8 * size_, std::bit_ceil(values_.size() + 1)));
    return true;
  }

  [[gnu::noinline]] void rebuild(std::size_t entries) {
    const std::size_t slots = kSlotsPerEntry * std::bit_ceil(entries);
    mask_ = slots - 1;
    shift_ = 32 - std::countr_zero(slots);
    std::fill_n(slots_, slots, kEmpty);
    for (std::size_t number = 0; number < size_; ++number) {
      std::size_t slot = keys_[number].hash >> shift_;
      while (slots_[slot] != kEmpty) slot = (slot + 1) & mask_;
      slots_[slot] = static_cast<std::uint16_t>(number);
    }
  }

  const std::uint8_t* text_;
  std::span<Value> values_;
  std::span<std::uint32_t> first_uses_;
  Key* keys_;
  std::uint16_t* slots_;
  std::size_t size_ = 0;
  std::size_t mask_ = 0;
  std::int64_t shift_ = 0;
};

/// Among n values out of N that are equally likely, about n^2 / 2N repeat an earlier one. A dictionary is hopeless if
/// that puts N at twice the length of the column or more.
bool looks_hopeless(std::size_t seen, std::size_t distinct, std::size_t count) {
  return 4 * std::uint64_t{seen - distinct} * count < std::uint64_t{seen} * seen;
}

template <std::size_t kWords>
Entries find_by_words(const std::uint8_t* text, std::span<const Value> values, std::span<std::uint16_t> numbers,
                      bool may_give_up, Arena& arena) {
  constexpr std::size_t kAtOnce = 512;
  EntryTable<kWords> table(text, values.size(), arena);
  for (std::size_t first = 0; first < values.size(); first += kAtOnce) {
    const std::size_t end = std::min(first + kAtOnce, values.size());
    if (!table.look_up(values, first, end, numbers.data())) return {};
    const bool is_due = std::has_single_bit(end) || end == values.size();
    if (may_give_up && is_due && looks_hopeless(end, table.entries().size(), values.size())) return {};
  }
  return {table.entries(), numbers, table.first_uses()};
}

}  // namespace

Entries find_entries(const std::uint8_t* text, std::span<const Value> values, std::span<std::uint16_t> numbers,
                     bool may_give_up, Arena& arena) {
  // The OR of all (size - 1) has the same bounds as their maximum, and vectorises better.
  std::uint32_t last_places = 0;
  for (const Value& value : values) last_places |= value.size - (value.size != 0);
  const auto find = last_places < 8 ? find_by_words<1> : last_places < 16 ? find_by_words<2> : find_by_words<4>;
  return find(text, values, numbers, may_give_up, arena);
}

}  // namespace huff::models::columns
