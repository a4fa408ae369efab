// Payloads of the columns model that no encoder wrote: every feature of the format, and every reason for refusal.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ios>
#include <sstream>
#include <string>
#include <vector>

#include "models/list.hpp"
#include "reference/models.hpp"
#include "support/by_column.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/fenced.hpp"
#include "support/workspace.hpp"

// Inside by_hand, so that its many names need no prefix and stay out of the other tests.
namespace huff::test::by_hand {
namespace {

constexpr std::uint8_t kColumnsModel = 9;

class ColumnPayloads : public EveryKernel {
 protected:
  static void expect_contents(const Data& contents, const Data& payload) {
    const Data file = frame(block(kColumnsModel, contents, payload), contents.size());
    EXPECT_EQ(text_of(decompressed(file, {&kernel()})), text_of(contents));
    if (&kernel() == &scalar_kernel()) {
      EXPECT_TRUE(reference::decode(file) == contents);
    }

    const Fenced<> fenced_payload(payload, Fence::after);
    const Fenced<> decoded(contents.size(), Fence::after);
    models::decode(OwnWorkspace(kernel()).decoding, kColumnsModel, fenced_payload.span, decoded.span);
    EXPECT_TRUE(std::ranges::equal(decoded.span, contents));
  }

  static void expect_contents(const ColumnTable& table) { expect_contents(table.contents, table.payload()); }

  /// The reference decoder must refuse the payload itself, and not just the checksum.
  static void expect_bad(std::size_t size, const Data& payload, const std::string& words) {
    expect_refusal(frame(block(kColumnsModel, Data(size), payload), size), Error::Kind::damaged, words, {&kernel()});
    reference::Fields in(payload);
    EXPECT_THROW(reference::read_payload(kColumnsModel, in, size), reference::Invalid) << words;
  }

  static void expect_bad(const ColumnTable& table, const std::string& words) {
    expect_bad(table.contents.size(), table.payload(), words);
  }

  static void expect_bad_columns(const std::vector<CodedColumn>& columns, const std::string& words) {
    expect_bad(ColumnTable(columns), words);
  }

  /// As it stands: two columns and the padding, three kinds, and five steps.
  template <class Change>
  static void expect_bad_change(Change change, const std::string& words) {
    ColumnTable table({shared_column({"a", "b"}), text_column({"c", "d"})});
    change(table);
    expect_bad(table, words);
  }

  static CodedColumn repeated(std::size_t count, const Data& key = {0}) {
    return dictionary_column(key, index_list(Integers(count - 1)), shared_column({"a"}), Texts(count, "a"));
  }

  static CodedColumn zeros(std::size_t count, const Data& flags = {0}) {
    return number_column({.flags = flags, .residuals = integer_list(Integers(count))}, Texts(count, "0"));
  }

  /// Each of its values is a new entry.
  static CodedColumn all_new(std::size_t count) {
    return dictionary_column({1}, index_list(Integers(count - 1, 1)), zeros(count), Texts(count, "0"));
  }

  /// Each of its values has a shape of its own.
  static CodedColumn all_shaped(std::size_t count) {
    Integers each;
    while (each.size() < count) each.push_back(each.size());
    return number_column({.shapes = Texts(count, decimal_shape()),
                          .shapes_of_values = index_list(each, 0),
                          .residuals = integer_list(Integers(count))},
                         Texts(count, "0"));
  }

  /// A payload for `count` steps of one kind, whose values are empty.
  static Data only_glue(std::size_t count, const std::string& glue) {
    return Data{0, 0, 1, 1} + varint(count) + Data{1} + string_list({glue}) + index_list({0}) +
           index_list(Integers(count)) + text_column(Texts(count)).fields;
  }
};

INSTANTIATE_TEST_SUITE_P(On, ColumnPayloads,
                         testing::ValuesIn(kernels::all_kernels().begin(), kernels::all_kernels().end()),
                         [](const auto& one) { return std::string(one.param->name); });

TEST_P(ColumnPayloads, DecodeAsInTheSpecificationsExample) {
  const std::string page = read_file(HUFF_SOURCE_DIR "/docs/format.md");
  std::size_t at = page.find("#### An example of columns");
  const auto next_listing = [&] {
    const std::size_t start = page.find("```\n", at) + 4;
    at = page.find("\n```\n", start) + 5;
    return page.substr(start, at - 5 - start);
  };
  ASSERT_NE(at, std::string::npos);
  const Data contents = data_of(next_listing());
  std::istringstream lines(next_listing());
  Data payload;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream bytes(line.substr(0, line.find("   ")));  // A remark follows three spaces.
    for (unsigned byte = 0; bytes >> std::hex >> byte;) payload.push_back(static_cast<std::uint8_t>(byte));
  }
  expect_contents(contents, payload);
}

TEST_P(ColumnPayloads, DecodeWithEveryFeature) {
  for (const auto& [name, table] : tables_of_every_feature()) {
    SCOPED_TRACE(name);
    expect_contents(table);
  }
}

TEST_P(ColumnPayloads, DecodeGlueOfAnyLengthUpToTheEndOfTheBlock) {
  for (const std::size_t size : {3U, 31U, 32U, 33U, 64U, 510U, 511U, 512U}) {
    const Data glue = prose(size);
    Data contents;
    for (int i = 0; i < 40; ++i) contents = contents + glue;
    expect_contents(contents, only_glue(40, text_of(glue)));
  }
}

TEST_P(ColumnPayloads, MayHaveAChildOfTheSameModel) {
  const Data lines = only_glue(30, "line\n");
  const Data column = Data{1, 0, '\n'} + varint(150) + child_list(kColumnsModel, 150, lines);
  expect_contents(ColumnTable({{column, Texts(30, "line")}}));
}

TEST_P(ColumnPayloads, DecodeNumbersWhetherOrNotTheyRepeat) {
  for (const std::uint64_t distinct : {3U, 700U, 100000U}) {
    Random random(distinct);
    Integers shapes;
    Integers residuals;
    Texts values;
    for (int i = 0; i < 5000; ++i) {
      const std::uint64_t integer = random() % distinct;
      shapes.push_back(random() % 2);
      residuals.push_back(2 * integer);
      values.push_back(shapes.back() == 0 ? std::to_string(integer) : std::to_string(100000 + integer));
    }
    expect_contents(ColumnTable({number_column({.shapes = {decimal_shape(), pattern_shape("100000")},
                                                .shapes_of_values = index_list(shapes),
                                                .residuals = integer_list(residuals)},
                                               values)}));
  }
}

TEST_P(ColumnPayloads, MayHaveALiteralThatNoValueUses) {
  // The values fill the block, so a decoder has no room to spare for the literal.
  constexpr std::size_t kCount = 50;
  std::string text;
  for (std::size_t i = 1; i <= kCount; ++i) text += std::to_string(1000 + i);
  const CodedColumn column = number_column({.flags = {1},
                                            .start = 1000,
                                            .offset = 1,
                                            .shapes = {decimal_shape(), literal_shape("unused")},
                                            .shapes_of_values = index_list(Integers(kCount)),
                                            .residuals = integer_list(Integers(kCount))},
                                           {});
  expect_contents(data_of(text), Data{0, 1, 0, 1, kCount, 3} + string_list({"", column.shared[0], column.shared[1]}) +
                                     index_list({0}) + index_list(Integers(kCount)) + column.fields);
}

TEST_P(ColumnPayloads, KeepToTheLimitsOnColumnsEntriesAndShapes) {
  expect_contents(ColumnTable(std::vector(4095, shared_column({"a"}))));
  expect_bad_columns(std::vector(4096, shared_column({"a"})), "too many columns");
  expect_contents(ColumnTable({all_new(49152)}));
  expect_bad_columns({all_new(49153)}, "too many entries");
  expect_contents(ColumnTable({all_shaped(49152)}));
  expect_bad_columns({all_shaped(49153)}, "shape that is out of range");
}

TEST_P(ColumnPayloads, KeepToTheLimitOnKinds) {
  // Only the first kind has steps.
  const auto with_kinds = [](std::size_t count) {
    return Data{0, 0, 1} + varint(count) + varint(count) + varint(count) + string_list(Texts(count)) +
           index_list(Integers(count)) + index_list(Integers(count)) + text_column(Texts(count, "aaa")).fields;
  };
  expect_contents(Data(3 * 16384, 'a'), with_kinds(16384));
  expect_bad(3 * 16385, with_kinds(16385), "too many kinds");
}

TEST_P(ColumnPayloads, KeepToTheLimitOnSteps) {
  const auto with_steps = [](std::size_t count) {
    Texts values(count);
    values[0] = std::string(300, 'a');
    return Data{0, 0, 1, 1} + varint(count) + Data{1} + string_list({""}) + index_list({0}) +
           index_list(Integers(count)) + text_column(values).fields;
  };
  expect_contents(Data(300, 'a'), with_steps(101));
  expect_bad(300, with_steps(102), "too many steps");
}

TEST_P(ColumnPayloads, AreRefusedForTheirCounts) {
  expect_bad_change([](ColumnTable& table) { table.counts = {0, 0, 0}; }, "or none");
  expect_bad_change([](ColumnTable& table) { table.counts = {1, 0, 2}; }, "not of the codings that it names");
  expect_bad_change([](ColumnTable& table) { table.counts = {0, 1, 2}; }, "not of the codings that it names");
  expect_bad_change([](ColumnTable& table) { table.kind_count = 2; }, "too many kinds of step, or too few");
  expect_bad_change([](ColumnTable& table) { table.kind_count = 6; }, "too many kinds of step, or too few");
  expect_bad_change([](ColumnTable& table) { table.shared.resize(9); }, "too many shared strings");
  expect_bad_change([](ColumnTable& table) { table.shared.resize(8); }, "shared strings are left over");
  expect_bad_change([](ColumnTable& table) { table.shared.resize(4); }, "too few shared strings");
  expect_bad_change([](ColumnTable& table) { table.shared.clear(); }, "too few shared strings");
}

TEST_P(ColumnPayloads, AreRefusedForTheirSteps) {
  expect_bad_change(
      [](ColumnTable& table) {
        table.columns_of_kinds = index_list({0, 1, 3});
      },
      "column that is not there");
  expect_bad_change(
      [](ColumnTable& table) {
        table.kinds_of_steps = index_list({2, 0, 1, 0, 3});
      },
      "kind that is not there");
  expect_bad_change(
      [](ColumnTable& table) {
        table.kinds_of_steps = index_list({2, 0, 1, 0, 65280}, 0);
      },
      "kind that is not there");
  expect_bad_change([](ColumnTable& table) { table.columns_of_kinds = index_list({1, 1, 2}); }, "a column is empty");
  expect_bad_change([](ColumnTable& table) { table.contents.pop_back(); }, "longer than the block");
  expect_bad_change([](ColumnTable& table) { table.contents.push_back(0); }, "shorter than the block");
}

TEST_P(ColumnPayloads, AreRefusedIfCutShortOrFollowedByMore) {
  for (const ColumnTable& table : {table_of_dictionaries(), table_of_predictors()}) {
    const Data payload = table.payload();
    for (std::size_t size = 0; size < payload.size(); ++size) {
      expect_bad(table.contents.size(), first(payload, size), "past the end");
    }
    expect_bad_payload(kColumnsModel, table.contents.size(), payload + Data{0}, "bytes are left over");
  }
}

TEST_P(ColumnPayloads, AreRefusedForAListOfBytes) {
  const auto expect = [](const Data& list, const std::string& words) {
    expect_bad_columns({{Data{1, 0, '|', 4} + list, {"a", "b"}}}, words);
  };
  expect(raw_stream(data_of("a|b")), "too short");
  expect(raw_stream(data_of("a|b||")), "too long");
  expect(child_list(1, 3, data_of("a|b")), "wrong size");
  expect(Data{4, 4}, "no kind");
  expect_bad_columns({dictionary_column({0}, Data{255} + child_list(1, 0, {}), shared_column({"a"}), {"a"})},
                     "not from 1 byte");
  expect_bad_columns(
      {dictionary_column({0}, Data{0} + raw_stream({1}) + raw_stream({}), shared_column({"a", "b"}), {"a", "b"})},
      "too short");
}

TEST_P(ColumnPayloads, AreRefusedForAListOfIntegers) {
  const auto expect = [](std::uint8_t its_class, const Data& extra, const std::string& words) {
    const Texts values{its_class < 128 ? "0" : "64"};
    expect_bad_columns({number_column({.residuals = raw_stream({its_class}) + sized(extra)}, values)}, words);
  };
  expect(233, Data(8), "unknown class");
  expect(128, {}, "end too early");
  expect(232, Data(7), "end too early");
  expect(128, {0x20}, "extra bits are left over");
  expect(128, {0, 0}, "extra bits are left over");
  expect(0, {0}, "extra bits are left over");
}

TEST_P(ColumnPayloads, AreRefusedForAListOfStrings) {
  const auto expect = [](const Data& list, const std::string& words) {
    expect_bad_columns({{Data{1} + list, {"a", "b"}}}, words);
  };
  expect({2}, "end in no known way");
  expect(Data{0, '|', 3} + raw_stream(data_of("a|b")), "too few strings");
  expect(Data{0, 0, 0} + raw_stream({}), "too few strings");
  expect(string_list({"a", "b", ""}, '|'), "too many strings");
  expect(Data{0, '|', 5} + raw_stream(data_of("a|b|c")), "too many strings");
  expect(Data{1} + integer_list({UINT64_MAX, 3}) + raw_stream(data_of("ab")), "its text is too long");
  expect(Data{0, '|'} + varint(1000) + constant_stream(1000, '|'), "its text is too long");

  // One text must fit the largest block, and all texts together twice their own.
  const Data front = Data{0, 0, 1, 1, 1, 1};
  expect_bad(8 * kMiB, front + Data{0, 0} + varint(8 * kMiB + 1), "its text is too long");
  expect_bad(8 * kMiB, front + Data{1} + integer_list({8 * kMiB + 1}), "its text is too long");
  expect_bad(100,
             front + string_list({std::string(100, 'a')}) + index_list({0}) + index_list({0}) +
                 text_column({std::string(101, 'a')}).fields,
             "its text is too long");
}

TEST_P(ColumnPayloads, AreRefusedForADictionary) {
  const auto with_entries = [](const CodedColumn& entries) {
    return dictionary_column({0}, index_list({}), entries, entries.values);
  };
  expect_bad_columns({{{4}, {"a"}}}, "no known coding");
  expect_bad_columns({with_entries({{4}, {"a"}})}, "no known coding");
  expect_bad_columns({repeated(2, {3})}, "no known key");
  expect_bad_columns({repeated(2, {2, 0})}, "does not come before it");
  expect_bad_columns({repeated(5), repeated(2, {2, 0})}, "one that is too long");
  expect_bad_columns({zeros(2, {128}), repeated(2, {2, 0})}, "a key is no dictionary");
  expect_bad_columns({dictionary_column({0}, index_list({1, 4}), shared_column({"a", "b"}), {"a", "b", "b"})},
                     "outside its dictionary");
  expect_bad_columns({with_entries(repeated(1))}, "entries of a dictionary are a dictionary");
  expect_bad_columns({with_entries(zeros(1, {128}))}, "entries of a dictionary are a base");
  expect_bad_columns({zeros(1, {128}), with_entries(zeros(1, {2, 0}))}, "does not come before it");
}

TEST_P(ColumnPayloads, AreRefusedForAPrediction) {
  expect_bad_columns({zeros(2, {3})}, "no known predictor");
  expect_bad_columns({zeros(2, {64})}, "no known predictor");
  expect_bad_columns({zeros(2, {130, 0})}, "does not come before it");
  expect_bad_columns({zeros(5, {128}), zeros(2, {2, 0})}, "one that is too long");
  expect_bad_columns({zeros(2), zeros(2, {2, 0})}, "no base");
  expect_bad_columns({repeated(2), zeros(2, {2, 0})}, "no base");
  expect_bad_columns(
      {{Data{2, 0} + sized(Data(9)) + Data{0, 0, 0, 0, 1} + integer_list({0}), {"0"}, {decimal_shape()}}},
      "longer than eight bytes");
}

TEST_P(ColumnPayloads, AreRefusedForAShapeEvenIfItIsUnused) {
  const auto expect = [](NumberFields fields) {
    fields.residuals = integer_list({0, 0});
    expect_bad_columns({number_column(fields, {"0", "0"})}, "shape that is out of range");
  };
  for (const std::string& shape :
       {std::string(), std::string("\3"), pattern_shape(""), pattern_shape("123"), pattern_shape(std::string(19, '0')),
        pattern_shape(std::string(32, 'x') + "0"), decimal_shape(3), decimal_shape(0, 33), decimal_shape() + "x",
        decimal_shape().substr(0, 2)}) {
    expect({.scale = 2, .shapes = {decimal_shape(), shape}, .shapes_of_values = index_list({0, 0})});
  }
  expect({.scale = 16});
  expect({.shapes = {}});
  expect({.shapes = Texts(3, decimal_shape()), .shapes_of_values = index_list({0, 0})});
  expect({.shapes = Texts(2, decimal_shape()), .shapes_of_values = index_list({0, 2})});
}

TEST_P(ColumnPayloads, AreRefusedForANumberThatDoesNotFit) {
  const auto expect = [](const std::string& shape, std::int64_t integer, std::size_t size) {
    expect_bad_columns(
        {number_column({.shapes = {shape}, .residuals = signed_list({integer})}, {std::string(size, '0')})},
        "too large for its shape");
  };
  expect(pattern_shape("00"), 100, 2);
  expect(pattern_shape("00"), -1, 2);
  expect(pattern_shape(std::string(17, '0')), 100'000'000'000'000'000, 17);
  expect(pattern_shape(std::string(18, '0')), 1'000'000'000'000'000'000, 18);
  expect(decimal_shape(), 10'000'000'000'000'000, 17);
  expect(decimal_shape(), -10'000'000'000'000'000, 18);
  expect(decimal_shape(), INT64_MIN, 20);

  const NumberFields counting{
      .flags = {1}, .offset = 1, .shapes = {decimal_shape(0, 32)}, .residuals = integer_list(Integers(100))};
  expect_bad_columns({number_column(counting, Texts(100))}, "longer than the block");
  const CodedColumn literal =
      number_column({.shapes = {literal_shape(std::string(150, '\0'))}, .residuals = integer_list({})}, {});
  expect_bad(100,
             Data{0, 1, 0, 1, 1, 2} + string_list({"", literal.shared[0]}) + index_list({0}) + index_list({0}) +
                 literal.fields,
             "longer than the block");
}

}  // namespace
}  // namespace huff::test::by_hand
