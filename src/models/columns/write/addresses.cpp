// Recognises addresses and hexadecimal numbers. The first group has the highest bits, so that a sorted list rises.
#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "models/columns/write/notations.hpp"

namespace huff::models::columns {
namespace {

bool is_hex(std::uint8_t byte) { return hex_digit(byte | (is_letter(byte) ? 0x20 : 0), 'a') < 16; }

/// The runs of digits in a value, from some byte on.
class Groups {
 public:
  Groups(Bytes value, std::size_t from, bool (*is_of_group)(std::uint8_t)) : value_(value) {
    for (auto at = value.begin() + static_cast<std::ptrdiff_t>(from);
         (at = std::find_if(at, value.end(), is_of_group)) != value.end();) {
      const auto end = std::find_if_not(at, value.end(), is_of_group);
      if (count_ < room_.size()) room_[count_++] = {at, end};
      at = end;
    }
  }

  /// Any after the first 17 are missing, but no notation has so many.
  [[nodiscard]] std::span<const Bytes> all() const { return std::span(room_).first(count_); }

  /// What lies between a group and the one before it.
  [[nodiscard]] Bytes before(std::size_t i) const {
    return {i == 0 ? value_.data() : room_[i - 1].data() + room_[i - 1].size(),
            i == count_ ? value_.data() + value_.size() : room_[i].data()};
  }

  /// `add_fields(i, list)` stands for each group.
  template <class AddFields>
  [[nodiscard]] std::optional<FieldList> shape(AddFields add_fields) const {
    FieldList list;
    for (std::size_t i = 0; i < count_; ++i) {
      list.add_text(before(i));
      add_fields(i, list);
    }
    list.add_text(before(count_));
    return list.if_valid();
  }

 private:
  Bytes value_;
  std::array<Bytes, 17> room_;
  std::size_t count_ = 0;
};

BitRange range_of(std::size_t position, std::size_t count) {
  return {static_cast<std::uint8_t>(position), static_cast<std::uint8_t>(count)};
}

bool has_zero_in_front(Bytes group) { return group.size() > 1 && group[0] == '0'; }

/// Eight groups of 16 bits, of which `::` stands for some that are zero. The length of a prefix stays text.
std::optional<FieldList> ipv6_shape(const Groups& groups, Style style) {
  const std::span<const Bytes> all = groups.all();
  const auto has = [&](std::size_t i, std::uint8_t byte) {
    return static_cast<std::size_t>(std::ranges::count(groups.before(i), byte));
  };
  const std::size_t count = all.size() - has(all.size() - 1, '/');
  if (count > 8) return std::nullopt;
  const bool is_padded = std::ranges::any_of(all, has_zero_in_front);
  std::size_t skipped = 0;
  return groups.shape([&](std::size_t i, FieldList& list) {
    if (i >= count) return list.add_text(all[i]);
    if (has(i, ':') == 2) skipped = 8 - count;
    list.add_field(range_of((i + skipped) / 4 * 64 + 48 - (i + skipped) % 4 * 16, 16), style, is_padded ? 4 : 1);
  });
}

/// The first integer takes whole groups while it has room, and the second the rest.
std::optional<FieldList> fixed_hex_shape(const Groups& groups, Style style) {
  constexpr std::size_t kDigitsInAWord = 16;
  const std::span<const Bytes> all = groups.all();
  const bool is_uuid = all.size() == 5 && all[0].size() == 8 && all[2].size() == 4 && all[4].size() == 12;
  const auto kept_in = [&](std::size_t i) { return is_uuid && i == 2 ? 1U : 0U; };  // The version stays text.
  std::array<std::size_t, 2> left{};
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::size_t digits = all[i].size() - kept_in(i);
    left[left[1] == 0 && left[0] + digits <= kDigitsInAWord ? 0 : 1] += digits;
  }
  if (left[1] > kDigitsInAWord) left = {left[0] + left[1] - kDigitsInAWord, kDigitsInAWord};
  if (left[0] > kDigitsInAWord) return std::nullopt;
  return groups.shape([&](std::size_t i, FieldList& list) {
    list.add_text(all[i].first(kept_in(i)));
    for (std::size_t digits = all[i].size() - kept_in(i); digits > 0;) {
      const std::size_t word = left[0] > 0 ? 0 : 1;
      const std::size_t taken = std::min(digits, left[word]);
      digits -= taken;
      left[word] -= taken;
      list.add_field(range_of(64 * word + 4 * left[word], 4 * taken), style, taken);
    }
  });
}

}  // namespace

std::optional<FieldList> ipv4_shape(Bytes value) {
  const Groups groups(value, 0, is_digit);
  const std::span<const Bytes> all = groups.all();
  if (all.size() != 4 && all.size() != 5) return std::nullopt;
  for (std::size_t i = 1; i < 4; ++i) {
    if (groups.before(i).size() != 1 || groups.before(i)[0] != '.') return std::nullopt;
  }
  const std::size_t width = std::ranges::any_of(all, has_zero_in_front) ? 3 : 1;
  return groups.shape([&](std::size_t i, FieldList& list) {
    list.add_field(i < 4 ? range_of(24 - 8 * i, 8) : range_of(64, 16), Style::decimal, i < 4 ? width : 1);
  });
}

std::optional<FieldList> hex_shape(Bytes value) {
  // A word in front, such as "0x" or "req-", ends with its last letter that is no digit, or else with its run of
  // letters.
  std::size_t from = 0;
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (is_letter(value[i]) && !is_hex(value[i])) from = i + 1;
  }
  std::size_t word_end = from;
  while (from > 0 && word_end < value.size() && is_letter(value[word_end])) ++word_end;
  if (word_end < value.size() && !is_hex(value[word_end]) && (value[word_end - (from > 0 ? 1 : 0)] | 0x20) != 'x')
    from = word_end;

  const Groups groups(value, from, is_hex);
  const std::span<const Bytes> all = groups.all();
  if (all.empty() || all.size() > 16) return std::nullopt;
  // Numbers between blanks are a list, such as the bytes of an instruction. Matches make more of that.
  if (all.size() > 1 && groups.before(1)[0] == ' ') return std::nullopt;
  const auto is_capital = [](std::uint8_t byte) { return byte >= 'A' && byte <= 'F'; };
  const Style style = std::ranges::any_of(value.subspan(from), is_capital) ? Style::upper_hex : Style::lower_hex;
  const auto colons = static_cast<std::size_t>(std::ranges::count(value.subspan(from), ':'));
  const auto is_a_byte = [](Bytes group) { return group.size() == 2; };
  const bool has_double_colon = std::ranges::adjacent_find(value, [](std::uint8_t a, std::uint8_t b) {
                                  return a == ':' && b == ':';
                                }) != value.end();
  if (has_double_colon || (colons == 7 && !std::ranges::all_of(all, is_a_byte))) return ipv6_shape(groups, style);
  if (all.size() > 1 || all[0].size() > 16) return fixed_hex_shape(groups, style);
  return groups.shape([&](std::size_t /*i*/, FieldList& list) {
    list.add_field({0, 64}, style, has_zero_in_front(all[0]) ? all[0].size() : 1);
  });
}

}  // namespace huff::models::columns
