// Payloads of the columns model, built field by field from docs/format.md. The values that a column should decode to
// are stated beside its fields, not computed from them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/by_hand.hpp"

namespace huff::test::by_hand {

using Texts = std::vector<std::string>;
using Integers = std::vector<std::uint64_t>;

inline Data byte_list(const Data& bytes) {
  const bool is_constant = bytes.size() > 1 && bytes == Data(bytes.size(), bytes[0]);
  return is_constant ? constant_stream(bytes.size(), bytes[0]) : raw_stream(bytes);
}

/// A list of bytes as a child block of this model and payload.
inline Data child_list(std::uint8_t model, std::size_t size, const Data& payload) {
  return Data{0xFF, model} + varint(size) + sized(payload);
}

inline Data index_list(const Integers& indices, std::uint8_t last_direct = 255) {
  Data symbols;
  Data low_bytes;
  for (const std::uint64_t index : indices) {
    const std::uint64_t beyond = index - last_direct - 1;
    symbols.push_back(static_cast<std::uint8_t>(index <= last_direct ? index : last_direct + 1 + beyond / 256));
    if (index > last_direct) low_bytes.push_back(static_cast<std::uint8_t>(beyond));
  }
  return Data{last_direct} + byte_list(symbols) + (last_direct == 255 ? Data{} : byte_list(low_bytes));
}

inline Data integer_list(const Integers& integers) {
  Data classes;
  Data extra;
  std::size_t at = 0;
  for (const std::uint64_t integer : integers) {
    if (integer < 128) {
      classes.push_back(static_cast<std::uint8_t>(integer));
      continue;
    }
    const auto top = static_cast<std::uint64_t>(63 - std::countl_zero(integer));
    const std::uint64_t count = top < 23 ? top - 2 : top;
    classes.push_back(static_cast<std::uint8_t>(top < 23 ? 4 * (count + 27) + (integer >> count) % 4 : count + 169));
    for (std::uint64_t bit = 0; bit < count; ++bit, ++at) {
      if (at % 8 == 0) extra.push_back(0);
      extra.back() |= static_cast<std::uint8_t>((integer >> bit & 1) << at % 8);
    }
  }
  return byte_list(classes) + sized(extra);
}

/// Without a terminator, it lists the lengths.
inline Data string_list(const Texts& strings, std::optional<char> terminator = std::nullopt) {
  std::string text;
  Integers lengths;
  for (const std::string& string : strings) {
    text += string;
    if (terminator) text += *terminator;
    lengths.push_back(string.size());
  }
  const Data ends = terminator ? Data{0, static_cast<std::uint8_t>(*terminator)} + varint(text.size())
                               : Data{1} + integer_list(lengths);
  return ends + byte_list(data_of(text));
}

/// The z for which u(z) is `value`.
inline std::uint64_t folded(std::int64_t value) {
  return value >= 0 ? 2 * static_cast<std::uint64_t>(value) : 2 * static_cast<std::uint64_t>(-(value + 1)) + 1;
}

inline Data signed_list(const std::vector<std::int64_t>& values) {
  Integers integers(values.size());
  std::ranges::transform(values, integers.begin(), folded);
  return integer_list(integers);
}

inline Data wide_number(std::uint64_t value) { return sized(number(value, (71 - std::countl_zero(value)) / 8)); }

inline std::string literal_shape(const std::string& text) { return '\0' + text; }
inline std::string pattern_shape(const std::string& text) { return '\1' + text; }
inline std::string decimal_shape(char least_decimals = 0, char width = 0) { return {'\2', least_decimals, width}; }

struct CodedColumn {
  Data fields;  ///< From the coding on.
  Texts values;
  Texts shared{};  ///< The shared strings that it takes.
};

inline CodedColumn shared_column(const Texts& values) { return {{0}, values, values}; }

inline CodedColumn text_column(const Texts& values, std::optional<char> terminator = std::nullopt) {
  return {Data{1} + string_list(values, terminator), values};
}

/// `key` includes the other column, if there is one.
inline CodedColumn dictionary_column(const Data& key, const Data& indices, const CodedColumn& entries,
                                     const Texts& values) {
  return {Data{3} + key + indices + entries.fields, values, entries.shared};
}

struct NumberFields {
  Data flags{0};  ///< And the other column, if there is one.
  std::int64_t start = 0;
  std::int64_t offset = 0;
  std::uint64_t factor = 1;
  std::uint8_t scale = 0;
  std::uint8_t point = '.';
  Texts shapes{decimal_shape()};
  Data shapes_of_values{};
  Data residuals{};
};

inline CodedColumn number_column(const NumberFields& of, const Texts& values) {
  return {Data{2} + of.flags + wide_number(folded(of.start)) + wide_number(folded(of.offset)) + wide_number(of.factor) +
              Data{of.scale, of.point} + varint(of.shapes.size()) + of.shapes_of_values + of.residuals,
          values, of.shapes};
}

/// The columns side by side, a row after each line break. A row leaves out the columns that have ended.
///
/// No payload may be larger than its block, and a step needs three bytes of it. So one more column holds a long run of
/// spaces, which costs next to nothing. Its step comes first, and leaves the end of the block to the others.
struct ColumnTable {
  explicit ColumnTable(std::vector<CodedColumn> all) {
    Integers kinds{all.size()};
    std::string text;
    std::size_t rows = 0;
    for (const CodedColumn& column : all) rows = std::max(rows, column.values.size());
    shared.assign(all.size() + 1, ",");
    shared.front() = "\n";
    shared.back() = "";
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t kind = 0; kind < all.size(); ++kind) {
        if (row >= all[kind].values.size()) continue;
        kinds.push_back(kind);
        text += shared[kind] + all[kind].values[row];
      }
    }

    std::size_t padding = 200 + 3 * kinds.size();
    for (const CodedColumn& column : all) {
      padding += column.fields.size() + 8;
      for (const std::string& string : column.shared) padding += string.size() + 3;
    }
    all.push_back(text_column({std::string(padding, ' ')}));
    contents = Data(padding, ' ') + data_of(text);

    Integers numbers;
    for (const CodedColumn& column : all) {
      numbers.push_back(numbers.size());
      ++counts[column.fields[0] == 3 ? 0 : column.fields[0] >= 2 ? 1 : 2];
      shared.insert(shared.end(), column.shared.begin(), column.shared.end());
      columns.insert(columns.end(), column.fields.begin(), column.fields.end());
    }
    kind_count = all.size();
    step_count = kinds.size();
    const std::uint8_t last_direct = kind_count > 256 ? 127 : 255;
    columns_of_kinds = index_list(numbers, last_direct);
    kinds_of_steps = index_list(kinds, last_direct);
  }

  [[nodiscard]] Data payload() const {
    return varint(counts[0]) + varint(counts[1]) + varint(counts[2]) + varint(kind_count) + varint(step_count) +
           varint(shared.size()) + string_list(shared) + columns_of_kinds + kinds_of_steps + columns;
  }

  Data contents;
  Integers counts{0, 0, 0};
  std::size_t kind_count;
  std::size_t step_count;
  Texts shared;
  Data columns_of_kinds;
  Data kinds_of_steps;
  Data columns;
};

/// Both ways of ending strings, both ways of listing bytes, and values that are empty or long.
inline ColumnTable table_of_strings() {
  Texts long_values;
  for (const std::size_t size : {31U, 32U, 33U, 510U, 511U, 0U, 512U})
    long_values.push_back(text_of(prose(size, size)));
  const Data in_child = Data{1, 0, '|', 8} + child_list(1, 8, data_of("in|kids|"));
  const Data lengths_in_child =
      Data{1, 1} + child_list(2, 4, constant_stream(4, 2)) + Data{0} + raw_stream(data_of("abcdefgh"));
  return ColumnTable({shared_column({"one", "", "three", std::string(600, 's')}),
                      text_column({"", "a\nb", "", "c"}, '\0'),
                      text_column({"x", "", "yz"}, '\xFF'),
                      text_column({"", "", ""}),
                      {in_child, {"in", "kids"}},
                      {lengths_in_child, {"ab", "cd", "ef", "gh"}},
                      text_column(long_values, '\n'),
                      text_column({std::string(511, 'l'), "l", std::string(2000, 'l'), "", "l", "ll", "lll"})});
}

/// Every key, and entries of every coding.
inline ColumnTable table_of_dictionaries() {
  const std::string wide(700, 'w');
  const CodedColumn tens = number_column({.factor = 10, .residuals = signed_list({1, 2, 3})}, {});
  return ColumnTable({
      dictionary_column({0}, index_list({0, 1, 0, 2, 1, 3, 0}), shared_column({"a", "b", "c"}),
                        {"a", "a", "b", "b", "a", "c", "b", "b"}),
      dictionary_column({1}, index_list({1, 1, 0, 0, 0, 3, 0, 0}), text_column({"x", "y", "z"}, '\n'),
                        {"x", "y", "z", "x", "y", "z", "y", "z", "y"}),
      // It outlasts its key, which then counts as entry 0.
      dictionary_column({2, 0}, index_list({1, 1, 0, 0, 0, 0, 2, 0, 4, 0}), tens,
                        {"10", "20", "30", "30", "20", "10", "30", "10", "20", "30", "30"}),
      // Its key is as long as may be.
      dictionary_column({2, 0}, index_list({1, 0, 0}), text_column({wide, ""}), {wide, "", wide, wide}),
      // It names entries before they are introduced.
      dictionary_column({1}, index_list({4, 3, 1, 0, 1}), shared_column({"p", "q", "r"}),
                        {"p", "r", "q", "q", "q", "r"}),
      dictionary_column({0}, index_list({0, 2, 0}), shared_column({"same"}), {"same", "same", "same", "same"}),
      dictionary_column({1}, index_list({}, 0), shared_column({"alone"}), {"alone"}),
  });
}

/// Indices with low bytes, for several values of the last direct symbol.
inline ColumnTable table_of_large_indices() {
  constexpr std::size_t kEntries = 600;
  std::vector<CodedColumn> columns;
  for (const int last_direct : {1, 100, 253}) {
    Integers indices(kEntries - 1, 1);
    Texts values;
    for (std::size_t entry = 0; entry < kEntries; ++entry) values.push_back(std::to_string(entry));
    for (const std::uint64_t index : {2U, 100U, 101U, 253U, 254U, 257U, 258U, 356U, 357U, 509U, 510U, 601U}) {
      indices.push_back(index);
      values.push_back(std::to_string(index - 2));
    }
    const NumberFields counting{.flags = {1}, .start = -1, .offset = 1, .residuals = integer_list(Integers(kEntries))};
    columns.push_back(dictionary_column({0}, index_list(indices, static_cast<std::uint8_t>(last_direct)),
                                        number_column(counting, {}), values));
  }
  return ColumnTable(columns);
}

/// Every predictor, with and without literals between the integers.
inline ColumnTable table_of_predictors() {
  const Texts or_missing{decimal_shape(), literal_shape("NA")};
  return ColumnTable({
      number_column({.flags = {128},
                     .start = 7,
                     .offset = 100,
                     .factor = 5,
                     .shapes = or_missing,
                     .shapes_of_values = index_list({1, 0, 0, 1}),
                     .residuals = signed_list({2, -30})},
                    {"NA", "110", "-50", "NA"}),
      number_column({.flags = {1}, .start = -1000, .offset = -1, .factor = 3, .residuals = signed_list({0, 400, -1})},
                    {"-1001", "198", "194"}),
      // Its base has 7, 110, -50 and -50, and then ends.
      number_column({.flags = {130, 0}, .offset = 1, .factor = 2, .residuals = signed_list({0, 1, 2, 3, 4, 5})},
                    {"8", "113", "-45", "-43", "9", "11"}),
      number_column({.flags = {2, 2},
                     .shapes = or_missing,
                     .shapes_of_values = index_list({0, 1, 0}),
                     .residuals = signed_list({1, 5})},
                    {"9", "NA", "-40"}),
      number_column({.flags = {1},
                     .start = 5,
                     .shapes = or_missing,
                     .shapes_of_values = index_list({1, 0, 1, 0}, 0),
                     .residuals = signed_list({1, 2})},
                    {"NA", "6", "NA", "8"}),
      // The product and the sum wrap around.
      number_column({.offset = INT64_MIN, .factor = (std::uint64_t{1} << 63) + 1, .residuals = signed_list({1, -3})},
                    {"1", "-3"}),
  });
}

/// Every form, up to its limits.
inline ColumnTable table_of_shapes() {
  const auto one_each = [](std::uint8_t scale, const Texts& shapes, const std::vector<std::int64_t>& integers,
                           const Texts& values) {
    Integers each;
    while (each.size() < shapes.size()) each.push_back(each.size());
    return number_column({.scale = scale,
                          .point = ',',
                          .shapes = shapes,
                          .shapes_of_values = index_list(each),
                          .residuals = signed_list(integers)},
                         values);
  };
  const std::string plain = decimal_shape();
  const std::string wide(520, 'w');
  return ColumnTable({
      one_each(3, {plain, plain, plain, plain, decimal_shape(2), decimal_shape(2), decimal_shape(3)},
               {0, 1000, -50, 12345, 7000, 7001, 0}, {"0", "1", "-0,05", "12,345", "7,00", "7,001", "0,000"}),
      one_each(1, {decimal_shape(1, 7), decimal_shape(0, 2), decimal_shape(0, 32), decimal_shape(0, 32)},
               {-35, 1234, 10, -9'999'999'999'999'999},
               {"   -3,5", "123,4", std::string(31, ' ') + "1", std::string(14, ' ') + "-999999999999999,9"}),
      one_each(0, {plain, plain}, {99'999'999, -99'999'999}, {"99999999", "-99999999"}),
      one_each(0, {plain, plain}, {0, -100'000'000}, {"0", "-100000000"}),
      one_each(15, {plain, plain, decimal_shape(15)}, {-1, 1'200'000'000'000'000, 0},
               {"-0,000000000000001", "1,2", "0,000000000000000"}),
      one_each(0, {pattern_shape("0"), pattern_shape("00:00"), pattern_shape("v1.0-\xFF"), pattern_shape("00000000")},
               {9, 105, 7, 99'999'999}, {"9", "01:05", "v1.7-\xFF", "99999999"}),
      one_each(0,
               {pattern_shape(std::string(16, '0')), pattern_shape("0000-00-00 00:00:00.000"),
                pattern_shape("0 0 0 0 0 0 0 0 0 0 0 0 0 0 0000"), pattern_shape(std::string(18, '0')),
                pattern_shape(std::string(18, '0'))},
               {9'999'999'999'999'999, 20'240'501'235'958'123, 123'456'789'012'345'678, 999'999'999'999'999'999, 5},
               {"9999999999999999", "2024-05-01 23:59:58.123", "1 2 3 4 5 6 7 8 9 0 1 2 3 4 5678", "999999999999999999",
                "000000000000000005"}),
      one_each(0, {literal_shape(""), literal_shape(wide), literal_shape("0")}, {}, {"", wide, "0"}),
  });
}

/// The least and the greatest integer of every class.
inline ColumnTable table_of_wide_integers() {
  Integers integers{0, 127};
  for (int top = 7; top < 64; ++top) {
    const std::uint64_t width = std::uint64_t{1} << (top < 23 ? top - 2 : top);
    for (std::uint64_t least = std::uint64_t{1} << top; least >> top == 1; least += width) {
      integers.insert(integers.end(), {least, least + width - 1});
    }
  }
  std::vector<CodedColumn> columns;
  Integers printable;
  Texts values;
  for (const std::uint64_t integer : integers) {
    const auto half = static_cast<std::int64_t>(integer / 2);
    const std::int64_t value = integer % 2 == 0 ? half : -half - 1;
    if (half < 9'999'999'999'999'999) {
      printable.push_back(integer);
      values.push_back(std::to_string(value));
    } else {
      // Too wide to print, so an offset cancels it. The repeats start at several bits of a byte.
      const NumberFields cancelled{.offset = -(value + 1), .residuals = integer_list(Integers(4, integer))};
      columns.push_back(number_column(cancelled, Texts(4, "-1")));
    }
  }
  columns.push_back(number_column({.residuals = integer_list(printable)}, values));
  return ColumnTable(columns);
}

/// Between them, they use every feature of the format.
inline std::vector<std::pair<std::string, ColumnTable>> tables_of_every_feature() {
  return {{"strings", table_of_strings()},
          {"dictionaries", table_of_dictionaries()},
          {"large-indices", table_of_large_indices()},
          {"predictors", table_of_predictors()},
          {"shapes", table_of_shapes()},
          {"wide-integers", table_of_wide_integers()}};
}

}  // namespace huff::test::by_hand
