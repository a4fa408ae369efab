// The columns model as the program shows it.
#include <cstddef>
#include <string>
#include <vector>

#include "support/shell.hpp"
#include "support/structured.hpp"

namespace huff::test {
namespace {

using testing::HasSubstr;

using ColumnReports = InShell;

TEST_F(ColumnReports, TheMethodIsNamedListedAndCompared) {
  put("t", kCsvForm.of(3000));
  EXPECT_THAT(sh("huff --method columns t && huff list -v t.huf").out,
              testing::ContainsRegex("columns: [0-9]+ \\([0-9]+ dict"));
  EXPECT_THAT(sh("huff -c --method columns -9 t | huff -d | cmp - t"), is_silent());
  EXPECT_THAT(sh("huff compare --zstd-levels 1 t").out, HasSubstr("columns"));
}

TEST_F(ColumnReports, TheColumnsAddUpToTheFile) {
  const Data table = kCsvForm.of(3000);
  put("t", table);
  const nlohmann::json report = sh_json("cat t | huff analyze --columns --json");
  EXPECT_EQ(report["bytes"], table.size());
  EXPECT_EQ(report["whole_input"], true);
  constexpr int kHeaders = 28;
  EXPECT_EQ(report["coded_bytes"], sh_json("huff --method columns <t | wc -c").get<int>() - kHeaders);
  const nlohmann::json& first_column = report["columns"][0];
  EXPECT_EQ(first_column["coding"], "numbers");
  EXPECT_EQ(first_column["predicted_from"], 1);
  EXPECT_EQ(first_column["after"], "\n");
  EXPECT_NEAR(first_column["entropy"].get<double>(), 11.55, 0.01);               // Nearly all of 3,000 values differ.
  EXPECT_NEAR(first_column["coded_bytes"].get<double>(), 3000 * 9.81 / 8, 250);  // Steps of up to 900.
}

TEST_F(ColumnReports, ValuesStayText) {
  put("t", filled_in("$0,\x1b[31m\xff$2,$4,a\xe2\x80\xae$6\n", some_records(3000)));
  for (const char* form : {"", "--json"}) {
    const std::string out = sh(std::string("huff analyze --columns t ") + form).out;
    EXPECT_THAT(out, HasSubstr("u202e"));
    EXPECT_EQ(out.find_first_of("\x1b\xff\xe2"), std::string::npos);
  }
}

TEST_F(ColumnReports, OtherInputHasNoneAndALongOneIsCut) {
  put("prose", prose(50000));
  put("long", kCsvForm.of(50000));
  EXPECT_THAT(sh("huff analyze --columns prose"), prints("prose: 50,000 bytes, in which huff finds no columns\n"));
  EXPECT_EQ(sh_json("huff analyze --columns --json </dev/null")["columns"].size(), 0U);
  EXPECT_THAT(sh("huff analyze --columns long").out, HasSubstr("the first 2,097,152 bytes"));
  EXPECT_THAT(sh("huff analyze --columns --svg a.svg long").err, HasSubstr("does not go with"));
}

}  // namespace
}  // namespace huff::test
