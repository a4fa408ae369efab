// The encoder of the columns model: what it finds, that it is exact for any bytes, and its limits.
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/kinds.hpp"
#include "support/structured.hpp"

namespace huff::test {
namespace {

using testing::Contains;
using testing::Each;
using testing::ElementsAre;
using testing::Not;
using testing::StartsWith;

std::size_t size_by_default(const Data& data) { return checked_size(data, Automatic{}, kernels::best_kernel()); }
std::size_t size_with_matches(const Data& data) { return compressed(data, LempelZiv{}).size(); }

class EachTextForm : public testing::TestWithParam<TextForm> {};
INSTANTIATE_TEST_SUITE_P(Of, EachTextForm, testing::ValuesIn(kTextForms),
                         [](const auto& one) { return std::string(one.param.name); });

TEST_P(EachTextForm, IsSplitFromLevel4AndFarSmallerThanWithMatches) {
  const Data text = GetParam().of(5000);
  EXPECT_THAT(methods_in(compressed(text, Automatic{3})), Each(Not(StartsWith("columns"))));
  EXPECT_THAT(methods_in(compressed(text, Automatic{4})), ElementsAre(StartsWith("columns: ")));
  EXPECT_LE(size_by_default(text), size_with_matches(text) * 55 / 100);
}

TEST_P(EachTextForm, CostsLittleMoreAfterATitleOrCutAtBothEnds) {
  const Data text = GetParam().of(5000);
  const std::size_t most = size_by_default(text) * 104 / 100;
  EXPECT_LE(size_by_default(data_of("Sales of \"2001\n\n") + text), most);
  for (const std::ptrdiff_t cut : {3, 17, 38})
    EXPECT_LE(size_by_default({text.begin() + cut, text.end() - cut}), most) << cut;
}

TEST_P(EachTextForm, CostsLittleMoreWithAFewOddBytes) {
  Data text = GetParam().of(5000);
  const std::size_t clean = size_by_default(text);
  constexpr std::string_view kOdd = "\"',\n{<]x \\";
  for (std::size_t i = 0; i < kOdd.size(); ++i)
    text[text.size() / 11 * (i + 1) + i] = static_cast<std::uint8_t>(kOdd[i]);
  EXPECT_LE(size_by_default(text), clean * 125 / 100);
}

HUFF_ON_EVERY_KERNEL(SplittingIntoColumns);

TEST_P(SplittingIntoColumns, IsExactForMutatedTextAndTheSameWithEachKernel) {
  constexpr std::string_view kTroublesome("\0\xff\n\r\t\"'\\,.;-09{}[]<>():e ", 24);
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    Random random(seed);
    Data text = kTextForms.at(seed % kTextForms.size()).of(1 + random() % 700, seed);
    for (std::size_t left = text.size() >> (4 + random() % 9); left > 0; --left) {
      const auto place = text.begin() + static_cast<std::ptrdiff_t>(random() % text.size());
      const auto byte = static_cast<std::uint8_t>(kTroublesome[random() % kTroublesome.size()]);
      if (left % 3 == 0) *place = byte;
      if (left % 3 == 1) text.insert(place, 1 + random() % 40 / 37 * 600, byte);
      if (left % 3 == 2) text.erase(place);
    }
    const Method method = Columns{seed % 7 == 0 ? kBestLevel : kDefaultLevel};
    SCOPED_TRACE(seed);
    checked_size(text, method, kernel());
  }
}

TEST_P(SplittingIntoColumns, KeepsTheSpellingOfEveryNumber) {
  const std::vector<std::string> spellings{"-0",
                                           "00",
                                           "+3",
                                           "1.",
                                           ".25",
                                           "2e3",
                                           "-",
                                           "0x10",
                                           "-0.000",
                                           "1.10",
                                           "",
                                           " 4",
                                           "007.50",
                                           "9999999999999999",
                                           "-9999999999999999",
                                           "99999999999999999",
                                           "999999999999999999",
                                           "18446744073709551616",
                                           "0.000000000000001",
                                           "1.2.3",
                                           std::string(33, '9')};
  for (const std::size_t field : {0U, 1U, 4U}) {
    for (const std::size_t one_in : {1U, 3U, 200U}) {
      std::vector<Record> records = some_records(2000);
      for (std::size_t i = 0; i < records.size(); i += one_in)
        records[i].at(field) = spellings[i / one_in % spellings.size()];
      const Data table = filled_in(kCsvForm.line, records);
      checked_size(table, Columns{}, kernel());
      EXPECT_THAT(methods_in(compressed(table, Columns{})), ElementsAre(StartsWith("columns: ")));
    }
  }
}

TEST(AColumn, OfFewNumbersKeepsItsScaleWithSomeOddCells) {
  std::vector<Record> records = some_records(20000);
  Random random(1);
  std::int64_t level = 0;
  for (Record& record : records)
    record[4] = std::to_string(level = (level + 1 - static_cast<std::int64_t>(random() % 3)) % 30);
  const std::size_t clean = size_by_default(filled_in("$4,$0\n", records));
  std::size_t row = 0;
  for (const char* odd :
       {"1.5", "2.25", "3.5", "4.5", "00", "+3", "1.", "-0", "2e3", "0x1", "01", "02", "03", "04", "x"}) {
    records[row += 1000][4] = odd;
  }
  EXPECT_LE(size_by_default(filled_in("$4,$0\n", records)), clean + 400);
}

TEST(AColumn, ThatAnotherSettlesCostsNextToNothing) {
  const std::vector<Record> records = some_records(20000);
  const std::size_t without = size_by_default(filled_in("$0,$2,$4,$1\n", records));
  EXPECT_LE(size_by_default(filled_in("$0,$2,$4,$3,$1\n", records)), without + 1200);
  EXPECT_LE(size_by_default(filled_in("$0,$2,$4,$5,$1\n", records)), without + 20000 * 3 / 8 + 220);  // 3 bits each.
  EXPECT_LE(size_by_default(filled_in("$0,$2,always,$4,7,$1\n", records)), without + 50);
}

TEST(AColumn, ThatHardlyChangesBecomesGlue) {
  std::string text;
  for (const Record& record : some_records(3000)) {
    const std::string build = text.size() < 100000 ? "41" : "42";
    text += R"({"host":"alpha","build":)" + build + R"(,"port":8080,"id":)" + record[0] + "}\n";
  }
  EXPECT_THAT(methods_in(compressed(data_of(text))), ElementsAre(StartsWith("columns: 2 ")));  // The ids, and the rest.
  size_by_default(data_of(text));
}

// Rows have loops of their own, which must step through a column that they use twice, and stop in time for the end.
TEST_P(SplittingIntoColumns, IsExactForRowsWithListsAndLongValues) {
  for (const std::size_t longest : {3U, 20U, 40U, 300U}) {
    Random random(longest);
    std::string text;
    for (int row = 0; row < 400; ++row) {
      text +=
          R"({"name":")" + std::string(random() % 8 == 0 || row > 390 ? longest : random() % 4, 'n') + R"(","list":[)";
      for (int i = 0; i < (row == 200 ? 3 : 9); ++i) text += std::to_string(random() % 70 * 48) + ",";
      text += "0]}\n";
    }
    checked_size(data_of(text), Columns{}, kernel());
  }
}

Data sql_table(const std::string& name, const std::string& first_row, std::size_t rows) {
  return data_of("INSERT INTO `" + name + "` VALUES " + first_row) + filled_in(",($0,$5,'$2')", some_records(rows)) +
         data_of(";\n");
}

TEST_P(SplittingIntoColumns, IsExactWhereATableStartsWithQuotedPunctuation) {
  for (const char* row : {"(0,5,'Dune (novel) by Herbert (1965)')", "(7,'Herbert, Frank')"}) {
    const Data dump = data_of("-- dump\n") + sql_table("authors", "(1,2,'three')", 400) + sql_table("books", row, 400);
    EXPECT_LT(checked_size(dump, Columns{}, kernel()), dump.size() / 2) << row;
  }
}

// Each opening bracket may start a row, so all the rows of a sample end in the same blanks.
TEST_P(SplittingIntoColumns, EndsThoughValuesShareEndlessPunctuation) {
  std::string row = "(";
  for (int i = 0; i < 300; ++i) row += "(a";
  const Data dump = sql_table("padded", row + std::string(140000, ' ') + ",1,2)", 30000);
  EXPECT_LT(checked_size(dump, Columns{}, kernel()), dump.size() / 2);
}

TEST(TextPastTheLimitsOfColumns, IsExactAndNoLargerThanWithMatches) {
  const auto lines = [](auto line) { return lines_of(400000, line); };
  const auto key_of = [](std::uint64_t i) {
    return text_of(generate(8, i, [](Random& random) { return 'a' + random() % 26; }));
  };
  const std::vector<Data> texts{
      wide_table(400000),
      lines([&](std::uint64_t i) { return "{\"" + key_of(i) + "\":" + std::to_string(i) + "}\n"; }),
      lines([&](std::uint64_t i) { return "<" + key_of(i) + ">1</a>"; }),
      lines([](std::uint64_t) { return ",,,,,,,\n"; }),
      lines([](std::uint64_t i) { return std::to_string(i * i % 7) + (i % 9 == 0 ? "\n" : ","); }),
      lines([](std::uint64_t) { return "{\"a\":["; }),
      kCsvForm.of(300) + data_of("1,\"") + prose(400000),
  };
  for (const Data& text : texts) {
    checked_size(text, Columns{}, kernels::best_kernel());
    EXPECT_LE(size_by_default(text), size_with_matches(text) * 101 / 100 + 20);
  }
}

TEST(AWholePieceOfEmptyFields, IsNoLargerThanWithMatches) {
  const Data text = lines_of(2 * kMiB, [](std::uint64_t) { return std::string(",,,,,,,\n"); });
  EXPECT_LE(size_by_default(text), size_with_matches(text) + 20);
}

TEST(BytesThatAreNoTable, ComeBackAndAreNotSplit) {
  for (const Data& data : {prose(200000), noise(50000), Data(1, '1'), skewed(100000)}) {
    checked_size(data, Columns{}, kernels::best_kernel());
    EXPECT_THAT(methods_in(compressed(data)), Each(Not(StartsWith("columns"))));
  }
}

TEST(NumberedLines, StayOneBlockWherePredictionSuitsThemToo) {
  std::string text;
  for (int line = 100000; line < 399000; ++line) text += std::to_string(line) + "\n";
  EXPECT_THAT(methods_in(compressed(data_of(text), Automatic{6})), ElementsAre(StartsWith("columns")));
}

TEST(AnArchive, HasEachOfItsFilesSplitInItsOwnWay) {
  const Data table = kCsvForm.of(9000);
  const Data json = kTextForms[4].of(6000, 2);
  const Data text = prose(300000);
  const Data archive = table + Data(700) + text + Data(300) + json;
  EXPECT_THAT(methods_in(compressed(archive)), Contains("lz"));
  EXPECT_LE(size_by_default(archive),
            (size_by_default(table) + size_by_default(text) + size_by_default(json)) * 106 / 100);
}

TEST(ATableThatRepeatsItself, IsNoLargerThanWithMatches) {
  const Data table = kCsvForm.of(1500);
  Data copies;
  for (int i = 0; i < 20; ++i) copies = copies + table;
  EXPECT_LE(size_by_default(copies), size_with_matches(copies));
}

}  // namespace
}  // namespace huff::test
