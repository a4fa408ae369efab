// Hand-built payloads of model 14 and of UTF-16: what they decode to, and each rule that they can break.
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "reference/models.hpp"
#include "support/by_spelling.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"

namespace huff::test::by_hand {
namespace {

class LaterPayloads : public EveryKernel {
 protected:
  static void expect_contents(std::uint8_t model, const Data& contents, const Data& payload) {
    reference::Fields in(payload);
    ASSERT_EQ(text_of(reference::read_payload(model, in, contents.size())), text_of(contents));
    EXPECT_TRUE(decompressed(frame(block(model, contents, payload), contents.size()), {&kernel()}) == contents);
  }

  /// The reference decoder must refuse the payload itself, and not just the checksum.
  static void expect_bad(std::uint8_t model, std::size_t size, const Data& payload, const std::string& words) {
    expect_refusal(frame(block(model, Data(size), payload), size), Error::Kind::damaged, words, {&kernel()});
    reference::Fields in(payload);
    EXPECT_THROW(reference::read_payload(model, in, size), reference::Invalid) << words;
  }

  static void expect_bad_columns(const std::vector<CodedColumn>& columns, const std::string& words) {
    const ColumnTable table(columns);
    expect_bad(14, table.contents.size(), segment(table), words);
  }

  static void expect_bad_shape(const std::string& shape, const std::string& words, std::int64_t integer = 0,
                               std::uint8_t scale = 0) {
    expect_bad_columns({spelled_column({{shape, integer, "value"}}, scale)}, words);
  }
};
INSTANTIATE_TEST_SUITE_P(On, LaterPayloads,
                         testing::ValuesIn(kernels::all_kernels().begin(), kernels::all_kernels().end()),
                         [](const auto& one) { return std::string(one.param->name); });

TEST_P(LaterPayloads, DecodeAsTheSpecificationSays) {
  Data contents;
  Data payload;
  for (const auto& [name, table] : tables_of_model_14()) {
    SCOPED_TRACE(name);
    expect_contents(14, table.contents, segment(table));
    contents = contents + table.contents;
    payload = payload + segment(table);
  }
  expect_contents(14, contents, payload);
  expect_contents(14, table_of_rows().contents, segment_of_rows());
}

TEST_P(LaterPayloads, AreRefusedForTheirRows) {
  const ColumnTable table = table_of_rows();
  const auto expect_bad_runs = [&](const Integers& widths, const Integers& counts, const std::string& words) {
    expect_bad(14, table.contents.size(), segment(table, runs_of_rows(widths, counts)), words);
  };
  expect_bad_runs({1, 1, 1, 2}, {1, 1, 1, 19}, "too many runs");
  expect_bad_runs({3, 0, 2}, {1, 1, 19}, "empty or too long");
  expect_bad_runs({1, 2, 2}, {1, 0, 20}, "empty or too long");
  expect_bad_runs({3, 2}, {1, (std::uint64_t{1} << 63) + 19}, "empty or too long");
  expect_bad_runs({3, 2}, {1, 18}, "do not add up");
  expect_bad_runs({3, 2}, {1, 20}, "do not add up");
  expect_bad_runs({}, {}, "do not add up");
  const ColumnTable tall({text_column(Texts(2050, "a"))});
  expect_bad(14, tall.contents.size(), segment(tall, runs_of_rows({1, 1025}, {1, 2})), "empty or too long");
}

TEST_P(LaterPayloads, AreRefusedForTheirSizes) {
  const CodedColumn two = text_column({"a", "bc"});
  const std::string plain = size_term(1, 1, {0});
  const auto sizes = [](const Texts& terms, const Data& lists = {}, std::uint8_t first = 0) {
    return sizes_column(first, terms, lists, {"\1", "\2"});
  };
  expect_bad_columns({two, sizes({plain}, {}, 1)}, "does not come before");
  expect_bad_columns({two, sizes({plain, plain})}, "does not come before");
  expect_bad_columns({two, dictionary_column({0}, index_list({1}), sizes({plain}), {"\1", "\2"})},
                     "does not come before");
  expect_bad_columns({two, sizes({})}, "too many terms, or none");
  expect_bad_columns({text_column(Texts(600, "a")), sizes(Texts(513, plain))}, "too many terms, or none");
  expect_bad_columns({two, sizes({plain + "x"})}, "wrong length");
  expect_bad_columns({text_column({"a", "bc", "d"}), sizes({plain})}, "unequal length");
  const CodedColumn one = sizes({plain});
  expect_bad_columns({two, one, one, one, one, one}, "too often");
  const std::string listing = size_term(1, 1, {0, kListed, 0});
  expect_bad_columns({two, sizes({listing}, Data{0} + integer_list({}))}, "too few offsets");
  expect_bad_columns({two, sizes({listing}, Data{2} + integer_list({0, 0}))}, "too many offsets");
  expect_bad_columns({two, sizes({listing}, Data{3} + integer_list({0, 0, 0}))}, "too many offsets");
  expect_bad_columns(
      {text_column(Texts(200, "")), sizes_column(0, Texts(100, size_term(0, 0, {'\xFF'})), {}, Texts(200, ""))},
      "longer than the block");
}

TEST_P(LaterPayloads, AreRefusedForTheirPlaces) {
  const CodedColumn two = text_column({"a", "bc"});
  const Texts values{"1000", "1001"};
  expect_bad_columns({two, places_column({1, 1, 0}, {0, 1}, values)}, "does not come before");
  expect_bad_columns({two, places_column({0, 2, 0}, {0, 1}, values)}, "does not come before");
  expect_bad_columns({two, places_column({0, 0, 0}, {0, 1}, values)}, "no columns");
  expect_bad_columns({two, text_column({"a"}), places_column({0, 2, 0}, {0, 0}, values)}, "unequal length");
  expect_bad_columns({two, places_column({0, 1, 0}, {1, 1}, values)}, "row that is not there");
  expect_bad_columns({two, places_column({0, 1, 0}, {0, -1}, values)}, "row that is not there");
  expect_bad_columns({two, number_column({.flags = Data{5, 0, 1, 0} + signed_list({0, 1}),
                                          .shapes = {decimal_shape(), literal_shape("NA")},
                                          .shapes_of_values = index_list({0, 1}),
                                          .residuals = signed_list({0})},
                                         {"0", "NA"})},
                     "a literal has no place");
}

TEST_P(LaterPayloads, AreRefusedAsModel9) {
  for (const auto& [name, table] : tables_of_model_14()) {
    SCOPED_TRACE(name);
    expect_bad(9, table.contents.size(), table.payload(),
               name == "prefixes"     ? "no known way"
               : name == "sizes"      ? "no known coding"
               : name == "predictors" ? "no known predictor"
                                      : "shape");
  }
}

TEST_P(LaterPayloads, AreRefusedForTheirSegments) {
  const ColumnTable table({shared_column({"a", "b"})});
  const std::size_t size = table.contents.size();
  expect_bad(14, size, Data{0} + table.payload(), "a segment is empty");
  expect_bad(14, size - 1, segment(table), "longer than its block");
  expect_bad(14, size + 1, segment(table), "past the end");
  expect_bad(14, 100, Data{100, 0, 0, 1, 1, 101, 1}, "too many steps");
  expect_bad(14, 4 * kMiB, varint(4 * kMiB) + Data{0, 0, 1, 1} + varint(kMiB + 1) + Data{1}, "too many steps");
}

TEST_P(LaterPayloads, AreRefusedForTheirPrefixesAndIndices) {
  expect_bad_columns({prefixed_column({1, 0}, {"a", "b"}, {"a", "b"})}, "a prefix is longer");
  expect_bad_columns({prefixed_column({0, 2}, {"a", "b"}, {"a", "ab"})}, "a prefix is longer");
  Texts rests(40);
  rests[0] = std::string(255, 'a');
  expect_bad_columns({prefixed_column(Data{0} + Data(39, 255), rests, Texts(40))}, "its text is too long");
  expect_bad_columns({{Data{1, 4}, {"a"}}}, "no known way");
  expect_bad_columns({dictionary_column({4}, index_list({3, 1}), shared_column({"a", "b"}), {"a", "a", "b"})},
                     "outside its dictionary");
  expect_bad_columns({dictionary_column({7}, index_list({0}), shared_column({"a"}), {"a", "a"})}, "no known key");
  expect_bad_columns({dictionary_column({8}, index_list({0}), shared_column({"a"}), {"a", "a"})}, "no known key");
}

TEST_P(LaterPayloads, AreRefusedForTheirPredictors) {
  const auto zero = [](const Data& flags, const Data& residuals = signed_list({0})) {
    return number_column({.flags = flags, .residuals = residuals}, {"0"});
  };
  expect_bad_columns({zero({6})}, "no known predictor");
  expect_bad_columns({zero({0}), zero({3, 0})}, "no base");
  expect_bad_columns({zero({128}), zero({4, 0})}, "a key is no dictionary");
  expect_bad_columns({zero({32}, byte_list({65}) + signed_list({0}))}, "unknown shift");
  expect_bad_columns({zero({128}), zero({64}, signed_list({0}) + Data{2, 0})}, "does not come before it");
  expect_bad_columns({zero({64}, signed_list({0}) + Data{64})}, "no known predictor");
}

TEST_P(LaterPayloads, AreRefusedForTheirFields) {
  for (const std::string& list : {field(128, 1), field(0, 0), field(60, 5), field(0, 8, 11), field(0, 8, 0, 0),
                                  field(0, 8, 0, 21), std::string(129, 'x')}) {
    expect_bad_shape(fields_shape(list), "a field that is out of range");
  }
  expect_bad_shape(fields_shape(field(0, 8).substr(0, 4)), "past the end");
  expect_bad_shape(fields_shape(field(0, 32, 4)), "too large", 1'000'000'000);
  expect_bad_shape(fields_shape(field(0, 8, 5)), "too large", 13);
  expect_bad_shape(fields_shape(field(0, 8, 7)), "too large", 7);
  expect_bad_shape(fields_shape(field(0, 8, 10)), "too large", 2);
  expect_bad_shape("\7", "shape");
  for (const std::string& shape : {binary_shape(3), binary_shape(0, 0), binary_shape(0, 9), binary_shape(0) + "x"})
    expect_bad_shape(shape, "shape");
  expect_bad_shape(pattern_shape("00"), "shape");
  const NumberFields many{.shapes = Texts(1025, fields_shape("")),
                          .shapes_of_values = index_list(Integers(1025)),
                          .residuals = integer_list(Integers(1025))};
  expect_bad_columns({number_column(many, Texts(1025))}, "shape");
}

TEST_P(LaterPayloads, AreRefusedForTheirTimes) {
  expect_bad_shape("\4x", "shape");
  expect_bad_shape(time_shape(iso_time()), "shape", 0, 10);
  for (const std::int64_t time : {std::int64_t{-62'167'219'201}, std::int64_t{253'402'300'800}, INT64_MIN, INT64_MAX}) {
    expect_bad_shape(time_shape(iso_time()), "too large", time);
  }
  expect_bad_shape(time_shape(iso_time(), 1), "too large", 253'402'300'740);
}

TEST_P(LaterPayloads, AreRefusedForTheirFloats) {
  for (const FloatBody& body : std::vector<FloatBody>{{.source = 4},
                                                      {.rounding = 3},
                                                      {.rounding = 1},
                                                      {.digits = 25},
                                                      {.fewest_decimals = 25},
                                                      {.width = 33},
                                                      {.rounding = 2, .letter = 'e'},
                                                      {.exponent_digits = 4}}) {
    expect_bad_shape(float_shape(body), "shape that is out of range");
  }
  expect_bad_shape(float_shape({}) + "x", "shape that is out of range");
  expect_bad_shape(float_shape({.source = 0}), "too large", 0x7F80'0000);
  expect_bad_shape(float_shape({.steps = 1}), "too large");
  expect_bad_shape(float_shape({.source = 0}), "too large", 1);
  expect_bad_shape(float_shape({.fewest_decimals = 24}), "too large", 10'000'000);
}

Data stored_text(const Data& text) { return Data{1} + varint(text.size()) + sized(text); }

TEST_P(LaterPayloads, OfUtf16HoldAnyUnitsInEitherOrder) {
  const Data text = Data(40, 'a') + Data{0xC3, 0xB6, 0xE2, 0x82, 0xAC, 0xED, 0xA0, 0x80, 0xC0, 0x01, 0};
  Data little;
  Data big;
  for (const int unit : std::vector<int>(40, 'a')) little = little + number(static_cast<std::uint64_t>(unit), 2);
  little = little + Data{0xF6, 0, 0xAC, 0x20, 0, 0xD8, 1, 0, 0, 0};
  for (std::size_t i = 0; i < little.size(); ++i) big.push_back(little[i ^ 1]);
  expect_contents(15, little, Data{0} + stored_text(text));
  expect_contents(15, big + Data{7}, Data{1} + stored_text(text) + Data{7});
}

TEST_P(LaterPayloads, OfUtf16AreRefusedForTheirText) {
  const Data letters(40, 'a');
  expect_bad(15, 80, Data{2} + stored_text(letters), "no known byte order");
  expect_bad(15, 78, Data{0} + stored_text(letters), "longer than the block");
  expect_bad(15, 82, Data{0} + stored_text(letters), "past the end");
  expect_bad(15, 81, Data{0} + stored_text(letters), "past the end");
  expect_bad(15, 82, Data{0} + stored_text(letters + Data{0xE0, 0x80}), "past the end");
  for (const std::uint8_t byte : Data{0x80, 0xBF, 0xF0}) {
    expect_bad(15, 82, Data{0} + stored_text(Data{byte} + letters), "starts no unit");
  }
  expect_bad(15, 80, Data{0, 2} + varint(161) + sized(constant_stream(161, 'a')), "too large");
}

}  // namespace
}  // namespace huff::test::by_hand
