#include "models/columns/fields.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "bitio/byte_reader.hpp"
#include "models/columns/format.hpp"

namespace huff::models::columns {
namespace {

/// For each number below 1,000, its three digits, and in the top byte how many of them count.
constexpr auto kThreeDigits = [] {
  std::array<std::uint32_t, 1000> all{};
  for (std::uint32_t i = 0; i < all.size(); ++i) {
    all[i] = 0x30'3030 + (i / 100 | i / 10 % 10 << 8 | i % 10 << 16) + ((i < 10 ? 1U : i < 100 ? 2U : 3U) << 24);
  }
  return all;
}();

/// Times and addresses are made of such numbers, so no branch depends on their size.
std::uint8_t* print_short(std::uint64_t number, std::uint32_t width, std::uint8_t* out) {
  const std::uint32_t digits = kThreeDigits[static_cast<std::size_t>(number)];
  const std::uint32_t size = std::max(width, digits >> 24);
  store_le(out, digits >> 8 * (3 - size));
  return out + size;
}

std::uint8_t* print_decimal(std::uint64_t number, const Field& field, std::uint8_t* out) {
  if (field.width == 4 && number >= 1000 && number < 10'000) {
    *out = static_cast<std::uint8_t>('0' + number / 1000);
    return print_short(number % 1000, 3, out + 1);
  }
  std::array<char, kWidestField> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  const auto padding = std::max<std::ptrdiff_t>(0, field.width - (end - digits.data()));
  return std::copy(digits.data(), end, std::fill_n(out, padding, field.style == Style::decimal ? '0' : ' '));
}

std::uint8_t* print_hex(std::uint64_t number, const Field& field, std::uint8_t* out) {
  const char* const digits = field.style == Style::lower_hex ? "0123456789abcdef" : "0123456789ABCDEF";
  const auto size = std::max<std::size_t>(field.width, static_cast<std::size_t>(67 - std::countl_zero(number)) / 4);
  for (std::size_t i = size; i-- > 0; number >>= 4) out[i] = static_cast<std::uint8_t>(digits[number % 16]);
  return out + size;
}

std::uint8_t* print_fraction(std::uint64_t number, const Field& field, std::uint8_t* out) {
  require(number < kPowersOfTen[kFractionDigits], kTooLarge);
  std::uint8_t* end = print_short(number / 1'000'000, 3, out);
  end = print_short(number % 1000, 3, print_short(number / 1000 % 1000, 3, end));
  while (end - out > field.width && end[-1] == '0') --end;
  return end;
}

std::uint8_t* print_name(std::uint64_t number, const Field& field, std::uint8_t* out) {
  const std::span<const std::string_view> names = names_in(field.style);
  require(number < names.size(), kTooLarge);
  return std::ranges::copy(names[static_cast<std::size_t>(number)].substr(0, field.width), out).out;
}

}  // namespace

std::span<const std::string_view> names_in(Style style) {
  using Names = std::string_view;
  static constexpr std::array<Names, 13> kMonths{"",        "January",  "February", "March",  "April",
                                                 "May",     "June",     "July",     "August", "September",
                                                 "October", "November", "December"};
  static constexpr std::array<Names, 13> kUpperMonths{"",        "JANUARY",  "FEBRUARY", "MARCH",  "APRIL",
                                                      "MAY",     "JUNE",     "JULY",     "AUGUST", "SEPTEMBER",
                                                      "OCTOBER", "NOVEMBER", "DECEMBER"};
  static constexpr std::array<Names, 7> kDays{"Sunday",   "Monday", "Tuesday", "Wednesday",
                                              "Thursday", "Friday", "Saturday"};
  static constexpr std::array<Names, 7> kUpperDays{"SUNDAY",   "MONDAY", "TUESDAY", "WEDNESDAY",
                                                   "THURSDAY", "FRIDAY", "SATURDAY"};
  static constexpr std::array<Names, 2> kHalves{"am", "pm"};
  static constexpr std::array<Names, 2> kUpperHalves{"AM", "PM"};
  static constexpr std::array<std::span<const Names>, 6> kByStyle{kMonths,    kUpperMonths, kDays,
                                                                  kUpperDays, kHalves,      kUpperHalves};
  return kByStyle[static_cast<std::size_t>(style) - static_cast<std::size_t>(Style::month)];
}

void read_fields(Bytes list, ArenaVector<Field>& fields) {
  constexpr const char* kBadField = "a number has a field that is out of range";
  require(list.size() <= kLongestFieldList, kBadField);
  Field field;
  for (bitio::ByteReader in(list); in.remaining() > 0;) {
    if (const std::uint8_t byte = in.byte(); byte != kPlaceholder) {
      if (field.text_size == sizeof(field.text)) fields.push_back(std::exchange(field, {}));
      field.text |= std::uint64_t{byte} << 8 * field.text_size++;
      continue;
    }
    field.bits = {in.byte(), in.byte()};
    field.style = static_cast<Style>(in.byte());
    field.width = in.byte();
    require(field.bits.position < 128 && field.bits.count >= 1 && field.bits.position % 64 + field.bits.count <= 64,
            kBadField);
    require(field.style < Style::nothing && field.width >= 1 && field.width <= kWidestField, kBadField);
    fields.push_back(std::exchange(field, {}));
  }
  if (field.text_size > 0) fields.push_back(field);
}

std::uint8_t* print_fields(std::span<const Field> fields, const Words& words, std::uint8_t* out) {
  for (const Field field : fields) {
    store_le(out, field.text);
    out += field.text_size;
    const std::uint64_t number = field.bits.in(words);
    if (field.style == Style::decimal && field.width <= 3 && number < kThreeDigits.size()) [[likely]] {
      out = print_short(number, field.width, out);
    } else if (field.style <= Style::blank_padded) {
      out = print_decimal(number, field, out);
    } else if (field.style <= Style::upper_hex) {
      out = print_hex(number, field, out);
    } else if (field.style == Style::fraction) {
      out = print_fraction(number, field, out);
    } else if (field.style != Style::nothing) {
      out = print_name(number, field, out);
    }
  }
  return out;
}

}  // namespace huff::models::columns
