// Payloads of model 14, built field by field from docs/format.md: what it can say and model 9 cannot.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/by_column.hpp"

namespace huff::test::by_hand {

inline Data runs_of_rows(const Integers& widths, const Integers& counts) {
  return varint(widths.size()) + integer_list(widths) + integer_list(counts);
}

/// Unless `runs` are given, all its steps are one row.
inline Data segment(ColumnTable table, const Data& runs = {}) {
  table.kinds_of_steps = (runs.empty() ? runs_of_rows({table.step_count}, {1}) : runs) + table.kinds_of_steps;
  return varint(table.contents.size()) + table.payload();
}

/// Its steps are the padding, and then 20 times the same row of two.
inline ColumnTable table_of_rows() {
  ColumnTable table({text_column(Texts(20, "left")), text_column(Texts(20, "r"))});
  table.kinds_of_steps = index_list({2, 0, 1, 0, 1});
  return table;
}
inline Data segment_of_rows() { return segment(table_of_rows(), runs_of_rows({3, 2}, {1, 19})); }

inline std::string field(int position, int count, int style = 0, int width = 1) {
  return {'\0', static_cast<char>(position), static_cast<char>(count), static_cast<char>(style),
          static_cast<char>(width)};
}

inline std::string fields_shape(const std::string& list) { return '\3' + list; }

inline std::string time_shape(const std::string& list, int zone = 0) {
  return '\4' + text_of(number(static_cast<std::uint64_t>(zone), 2)) + list;
}

struct FloatBody {
  int source = 3;
  int steps = 0;
  int rounding = 0;
  int digits = 0;
  int fewest_decimals = 0;
  int width = 0;
  int letter = 0;
  int exponent_digits = 0;
};

inline std::string float_shape(const FloatBody& body) {
  std::string shape = "\5";
  for (const int byte : {body.source, body.steps, body.rounding, body.digits, body.fewest_decimals, body.width,
                         body.letter, body.exponent_digits}) {
    shape += static_cast<char>(byte);
  }
  return shape;
}

struct Spelled {
  std::string shape;
  std::int64_t integer;
  std::string value;
};

/// Each value has a shape of its own.
inline CodedColumn spelled_column(const std::vector<Spelled>& all, std::uint8_t scale = 0) {
  NumberFields of{.scale = scale, .shapes = {}};
  Integers each;
  std::vector<std::int64_t> integers;
  Texts values;
  for (const auto& [shape, integer, value] : all) {
    each.push_back(each.size());
    of.shapes.push_back(shape);
    integers.push_back(integer);
    values.push_back(value);
  }
  if (all.size() > 1) of.shapes_of_values = index_list(each);
  of.residuals = signed_list(integers);
  return number_column(of, values);
}

inline CodedColumn prefixed_column(const Data& prefixes, const Texts& rests, const Texts& values,
                                   std::optional<char> terminator = '\n') {
  const Data list = string_list(rests, terminator);
  return {Data{1, static_cast<std::uint8_t>(list[0] + 2)} + byte_list(prefixes) + Data(list.begin() + 1, list.end()),
          values};
}

inline std::string iso_time() {
  return field(40, 16, 0, 4) + "-" + field(32, 8, 0, 2) + "-" + field(24, 8, 0, 2) + "T" + field(16, 8, 0, 2) + ":" +
         field(8, 8, 0, 2) + ":" + field(0, 8, 0, 2);
}

inline ColumnTable table_of_prefixes_and_recent_entries() {
  const std::string wide(300, 'w');
  return ColumnTable({
      prefixed_column({0, 3, 5, 0, 1, 0}, {"car", "go", "", "dog", "", ""}, {"car", "cargo", "cargo", "dog", "d", ""}),
      prefixed_column({0, 255, 33}, {wide, "x", "y"}, {wide, wide.substr(0, 255) + "x", wide.substr(0, 33) + "y"},
                      std::nullopt),
      dictionary_column({4}, index_list({2, 1, 3, 0, 1, 4, 2}), shared_column({"a", "b", "c"}),
                        {"a", "a", "b", "a", "a", "c", "a", "c"}),
      dictionary_column({6, 2}, index_list({1, 3, 0, 0}), shared_column({"x", "y"}), {"x", "y", "x", "y", "y"}),
  });
}

inline ColumnTable table_of_later_predictors() {
  const Data second_integers =
      Data{1} + wide_number(folded(255)) + wide_number(0) + wide_number(1) + signed_list({0, 1});
  return ColumnTable({
      number_column({.flags = {128}, .residuals = signed_list({10, 20, 40})}, {"10", "20", "40"}),
      number_column({.flags = {3, 0}, .offset = -1, .residuals = signed_list({0, -2, 51})}, {"19", "37", "50"}),
      dictionary_column({0}, index_list({1, 2, 3, 2}), shared_column({"A", "B"}), {"A", "B", "A", "B", "A"}),
      // It outlasts its key, which then counts as A.
      number_column({.flags = {4, 2},
                     .start = 100,
                     .shapes = {decimal_shape(), literal_shape("NA")},
                     .shapes_of_values = index_list({0, 0, 1, 0, 0, 0}),
                     .residuals = signed_list({1, -90, 2, 3, 4})},
                    {"101", "10", "NA", "12", "104", "108"}),
      number_column({.flags = {32},
                     .offset = 1,
                     .factor = 3,
                     .residuals = byte_list({64, 0, 8, 4, 64}) + signed_list({0, 1, -1})},
                    {"1", "4", "2305", "-47", "1"}),
      number_column({.flags = {64},
                     .shapes = {fields_shape(field(0, 8) + "/" + field(64, 64, 2))},
                     .residuals = signed_list({7, 8}) + second_integers},
                    {"7/ff", "8/100"}),
  });
}

inline ColumnTable table_of_fields() {
  const std::string ipv4 = field(24, 8) + "." + field(16, 8) + "." + field(8, 8) + "." + field(0, 8);
  return ColumnTable({
      spelled_column({{pattern_shape(std::string("\0.\0\0"
                                                 "00e+01",
                                                 10)),
                       125, "1.2500e+01"},
                      {pattern_shape("9" + std::string(18, '\0')), 5, "9000000000000000005"}}),
      spelled_column(
          {{fields_shape(ipv4), 0x0A'00'63'FF, "10.0.99.255"},
           {fields_shape("a text of more than eight bytes: " + field(0, 64)), -1,
            "a text of more than eight bytes: 18446744073709551615"},
           {fields_shape(field(0, 12, 0, 3) + field(0, 12, 1, 20)), 7, "007" + std::string(19, ' ') + "7"},
           {fields_shape(field(0, 16, 0, 2) + field(0, 16, 0, 4)), 1234, "12341234"},
           {fields_shape("0x" + field(0, 64, 2, 1) + field(4, 8, 3, 3) + field(64, 1, 2)), 0xABC, "0xabc0AB0"},
           {fields_shape(field(0, 32, 4, 1) + "|" + field(0, 32, 4, 6) + "|" + field(0, 32, 4, 20)), 12'000'000,
            "012|012000|012000000"},
           {fields_shape(field(0, 4, 5, 3) + field(0, 4, 6, 20) + field(4, 4, 5, 3)), 9, "SepSEPTEMBER"},
           {fields_shape(field(0, 3, 7, 9) + field(0, 3, 8, 2) + field(0, 1, 9, 2) + field(2, 1, 10, 1)), 3,
            "WednesdayWEpmA"},
           {fields_shape(""), 1, ""}}),
  });
}

inline ColumnTable table_of_times() {
  const std::string in_words = field(80, 8, 7, 3) + " " + field(32, 8, 5, 3) + " " + field(24, 8, 1, 2) + " '" +
                               field(56, 8, 0, 2) + " " + field(64, 8) + field(72, 8, 10, 2);
  const std::string with_fraction = iso_time() + "." + field(96, 32, 4, 3);
  return ColumnTable({
      spelled_column({{time_shape(iso_time()), 0, "1970-01-01T00:00:00"},
                      {time_shape(iso_time()), -62'167'219'200, "0000-01-01T00:00:00"},
                      {time_shape(iso_time()), 253'402'300'799, "9999-12-31T23:59:59"},
                      {time_shape(iso_time() + "+05:30", 330), 951'762'600, "2000-02-29T00:00:00+05:30"},
                      {time_shape(iso_time(), -480), 4'107'571'199, "2100-02-28T23:59:59"},
                      {time_shape(in_words), 1'709'294'400, "Fri Mar  1 '24 12PM"},
                      {time_shape(in_words), 1'735'603'200, "Tue Dec 31 '24 12AM"}}),
      spelled_column({{time_shape(with_fraction), -1, "1969-12-31T23:59:59.999999999"},
                      {time_shape(with_fraction), 1'000'000'000'500'000'000, "2001-09-09T01:46:40.500"}},
                     9),
      // Many in one day, and then the next day.
      number_column({.flags = {1},
                     .start = 1'000'000'000'000,
                     .scale = 3,
                     .shapes = {time_shape(with_fraction)},
                     .residuals = signed_list({0, 5, 19'995, 3'600'070, 76'379'929, 1})},
                    {"2001-09-09T01:46:40.000", "2001-09-09T01:46:40.005", "2001-09-09T01:47:00.000",
                     "2001-09-09T02:47:00.070", "2001-09-09T23:59:59.999", "2001-09-10T00:00:00.000"}),
  });
}

inline ColumnTable table_of_floats() {
  return ColumnTable({
      spelled_column(
          {{float_shape({.source = 2, .rounding = 2, .digits = 6, .fewest_decimals = 6}), 1'101'240, "1101.239990"},
           {float_shape({.source = 2}), -300, "-0.30000001192092896"},
           {float_shape({.steps = 1}), 50'495, "50.495000000000005"},
           {float_shape({.steps = -1}), -1000, "-0.9999999999999999"},
           {float_shape({.rounding = 1, .digits = 17}), 100, "0.10000000000000001"},
           {float_shape({.rounding = 1, .digits = 19, .fewest_decimals = 18, .letter = 'e', .exponent_digits = 130}),
            1230, "1.229999999999999982e+00"},
           {float_shape({.fewest_decimals = 1, .width = 9, .letter = 'E'}), 12'000'000, "    1.2E4"},
           {float_shape({.letter = 'D', .exponent_digits = 3}), 5, "5D-003"},
           {float_shape({.rounding = 2, .digits = 2}), 125, "0.12"},
           {float_shape({.rounding = 2}), 2500, "2"},
           {float_shape({.rounding = 1, .digits = 1}), 960'000, "1000"},
           {float_shape({.fewest_decimals = 1}), 0, "0.0"}},
          3),
      spelled_column({{float_shape({.source = 0}), 0x3DCC'CCCD, "0.10000000149011612"},
                      {float_shape({.source = 1, .letter = 'e'}), 0, "-0e0"},
                      {float_shape({.source = 0, .letter = 'e'}), 1, "1.401298464324817e-45"},
                      {float_shape({.source = 0, .letter = 'e'}), 0x2980'0000, "5.684341886080802e-14"},
                      {float_shape({.source = 1, .letter = 'e', .exponent_digits = 128}), 0x7F7F'FFFF,
                       "-3.4028234663852886e+38"}}),
  });
}

inline std::string binary_shape(char kind, char fewest_bytes = 1) { return {'\6', kind, fewest_bytes}; }

inline ColumnTable table_of_binary_numbers() {
  const auto bytes = [](const Data& data) { return text_of(data); };
  return ColumnTable({
      spelled_column(
          {{binary_shape(0), 0, bytes({0})},
           {binary_shape(0), -128, bytes({0x80})},
           {binary_shape(0), 128, bytes({0, 0x80})},
           {binary_shape(0, 6), -2, bytes({255, 255, 255, 255, 255, 254})},
           {binary_shape(0), INT64_MIN, bytes({0x80, 0, 0, 0, 0, 0, 0, 0})},
           {binary_shape(1), 0, bytes({0})},
           {binary_shape(1), 300, bytes({0x82, 0x2C})},
           {binary_shape(1), (std::int64_t{1} << 56) - 1, bytes({255, 255, 255, 255, 255, 255, 255, 127})},
           {binary_shape(1), std::int64_t{1} << 56, bytes({0x80, 0xC0, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0})},
           {binary_shape(1), -2, bytes({255, 255, 255, 255, 255, 255, 255, 255, 254})}}),
      spelled_column({{binary_shape(2), 10, bytes({0x3F, 0xB9, 0x99, 0x99, 0x99, 0x99, 0x99, 0x9A})},
                      {binary_shape(2), -250, bytes({0xC0, 4, 0, 0, 0, 0, 0, 0})},
                      {binary_shape(0), -399, bytes({0xFD})}},
                     2),
  });
}

constexpr char kListed = '\x80';

/// The last of the offsets stands for all that are not given.
inline std::string size_term(char columns, char factor, std::string offsets) {
  offsets.resize(10, offsets.back());
  return std::string{columns, '\0', factor} + offsets;
}

inline CodedColumn sizes_column(std::uint8_t first, const Texts& terms, const Data& lists, const Texts& values) {
  return {Data{4, first} + varint(terms.size()) + lists, values, terms};
}

inline CodedColumn places_column(const Data& columns_and_rest, const std::vector<std::int64_t>& moves,
                                 const Texts& values) {
  return number_column({.flags = Data{5} + columns_and_rest + signed_list(moves),
                        .start = 1000,
                        .residuals = integer_list(Integers(moves.size()))},
                       values);
}

inline ColumnTable table_of_sizes_and_places() {
  const auto bytes = [](const Data& data) { return text_of(data); };
  return ColumnTable({
      text_column({"", "abc", std::string(60, 'x'), std::string(300, 'y')}),
      text_column({"", "12345678", "", "1"}),
      // The second term has no column, and the third lists what its empty values stand for.
      sizes_column(
          0,
          {size_term(1, 2, "\x0D"), size_term(0, 9, "\x07"), size_term(1, 1, {kListed, 0, 0, 0, 0, 0, 0, 0, '\xFE'})},
          Data{2} + signed_list({9, -1}),
          {bytes({13, 7, 9}), bytes({19, 7, 6}), bytes({0x81, 5, 7, 0x8F, 0xFF, 0xFF, 0xFF, 0x7F}),
           bytes({0x84, 0x65, 7, 1})}),
      sizes_column(0, {size_term(3, 1, "\x01")}, {}, {bytes({4}), bytes({15}), bytes({69}), bytes({0x82, 0x32})}),
      // With 5 more for each, the rows of the first two columns have the places 0, 5, 21 and 86.
      places_column({0, 2, 5}, {3, -1, -2, 0, 1}, {"1086", "1021", "1000", "1000", "1005"}),
  });
}

/// Between them, they use all that model 14 adds.
inline std::vector<std::pair<std::string, ColumnTable>> tables_of_model_14() {
  return {{"prefixes", table_of_prefixes_and_recent_entries()},
          {"predictors", table_of_later_predictors()},
          {"fields", table_of_fields()},
          {"times", table_of_times()},
          {"floats", table_of_floats()},
          {"binary", table_of_binary_numbers()},
          {"sizes", table_of_sizes_and_places()}};
}

}  // namespace huff::test::by_hand
