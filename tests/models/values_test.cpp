// A value costs what it means, however it is spelled. The expected sizes come from the generators' entropy.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "models/columns/model.hpp"
#include "support/by_plan.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"
#include "support/spellings.hpp"
#include "support/structured.hpp"

namespace huff::test {
namespace {

constexpr std::size_t kRows = 8000;

double bits_a_row(const Data& data, std::size_t rows = kRows) {
  return 8.0 * static_cast<double>(checked_size(data, Automatic{}, kernels::best_kernel())) / static_cast<double>(rows);
}

/// Of the first so many letters of the alphabet.
std::string random_word(std::size_t size, std::uint64_t letters, Random& random) {
  std::string word(size, 'a');
  for (char& letter : word) letter = static_cast<char>('a' + random() % letters);
  return word;
}

template <class Row>
Data rows_of(Row row, std::size_t rows = kRows) {
  Random random(1);
  std::string text;
  for (std::size_t i = 0; i < rows; ++i) text += row(random, i);
  return data_of(text);
}

class EachSpelling : public testing::TestWithParam<Spelling> {
 protected:
  /// A number that rises by 8 bits, and another of 4 bits. Tables and edges may add a tenth.
  static void expect_cost_of_its_number(const std::string& before, const std::string& between,
                                        const std::string& after) {
    std::uint64_t number = 100'000;
    const Data data = rows_of([&](Random& random, std::size_t) {
      number += 1 + random() % 256;
      return before + GetParam().of(number) + between + std::to_string(random() % 16) + after;
    });
    EXPECT_LE(bits_a_row(data), (12 + GetParam().extra_bits) * 1.1);
  }
};
INSTANTIATE_TEST_SUITE_P(Of, EachSpelling, testing::ValuesIn(every_spelling()),
                         [](const auto& one) { return std::string(one.param.name); });

TEST_P(EachSpelling, CostsWhatItsNumberDoesInATable) { expect_cost_of_its_number("", "\t", "\n"); }
TEST_P(EachSpelling, CostsWhatItsNumberDoesInJson) { expect_cost_of_its_number(R"({"a":")", R"(","b":)", "}\n"); }

TEST_P(EachSpelling, CostsWhatItsNumberDoesInALog) {
  expect_cost_of_its_number("seen at ", " by the worker with id=", " of this pool\n");
}

TEST_P(EachSpelling, ComesBackAmongValuesThatNearlyHaveIt) {
  constexpr std::string_view kNear = "0 9:-.+aAfgeE6";
  const Data data = rows_of([&](Random& random, std::size_t i) {
    std::string value = GetParam().of(100'000 + 37 * i);
    if (const std::size_t at = random() % value.size(); i % 25 == 0)
      value.replace(at, random() % 2, random() % 2, kNear[random() % kNear.size()]);
    return value + "\t" + std::to_string(i) + "\n";
  });
  for (const kernels::Kernel* kernel : kernels::all_kernels()) {
    if (kernel->is_supported()) checked_size(data, Columns{}, *kernel);
  }
}

TEST(AColumnOfFloats, KeepsTheMarkOfEachDecimal) {
  for (const std::size_t rarity : {2U, 3000U}) {
    const Data data = rows_of([&](Random& random, std::size_t i) {
      const std::string value = std::to_string(10 + random() % 80);
      return (i % rarity == 1 ? value + ".5" : value + ",495000000000005") + "\t" + std::to_string(i) + "\n";
    });
    checked_size(data, Columns{}, kernels::best_kernel());
  }
}

// Each pair with an exponent gets a shape, and then becomes two literals, as it is finer than the sampled values.
TEST(AColumnOfNumbers, HasNoMoreShapesThanValues) {
  std::vector<std::string> entries{"1.0e90", "1.1e0", "1.3e0", "2.0e90"};
  Random letters(1);
  std::string word;
  for (std::size_t fine = 2, coarse = 2; entries.size() < 256;) {
    if (entries.size() % 3 != 0 && fine < 140) {
      entries.push_back((fine % 2 == 0 ? "1.1e" : "1.3e") + std::to_string(fine / 2));
      ++fine;
      continue;
    }
    if (coarse % 2 == 0) word.clear();
    while (word.size() < 31) word += static_cast<char>('g' + letters() % 20);
    entries.push_back(word + std::to_string(1 + coarse++ % 2));
  }
  std::string table = "id,value\n";
  for (std::size_t i = 0; i < 12 * entries.size(); ++i) table += std::to_string(i) + "," + entries[i % 256] + "\n";
  checked_size(data_of(table), Columns{}, kernels::best_kernel());
}

TEST(ATime, MayNameOneUnitTwice) {
  const Data data = rows_of([](Random&, std::size_t i) {
    return clock_text("%I:%M:%S AM", 3600 + i) + (i % 3000 == 2501 ? " PM\t" : "\t") + std::to_string(i) + "\n";
  });
  checked_size(data, Columns{}, kernels::best_kernel());
}

TEST(DatesThatNoCalendarHas, ComeBack) {
  const std::vector<std::string> odd{"Mon 2023-02-29 10:00:00", "Mon 2024-02-26 24:00:00", "Mon 2024-02-26 10:00:60",
                                     "Mon 2024-00-00 00:00:00", "Tue 2024-02-26 10:00:00", "Mon 2024-13-01 10:00:00",
                                     "Sat 0000-01-01 00:00:00", "Mon 2024-02-26 10:60:00"};
  const Data data = rows_of([&](Random&, std::size_t i) {
    return (i % 99 == 98 ? odd[i / 99 % odd.size()] : clock_text("%a %Y-%m-%d %H:%M:%S", 6000 + 7 * i)) + "," +
           std::to_string(i) + "\n";
  });
  EXPECT_LT(bits_a_row(data), 2);
}

TEST(FloatsAsDoubles, TakeLittleMoreThanTheirOwnBits) {
  const Data data = rows_of([](Random& random, std::size_t i) {
    const auto value = std::bit_cast<float>(static_cast<std::uint32_t>(0x3E00'0000 | (random() & 0x80FF'FFFF)));
    return (i % 200 == 0 ? R"({"id":1,"vector":[)" : "") + shortest_text(value) + (i % 200 == 199 ? "]}\n" : ", ");
  });
  EXPECT_LE(bits_a_row(data), 25 * 1.1);
}

TEST(ATable, IsAsSmallAsSpreadsheetsSaveIt) {
  const Data clean = rows_of([](Random& random, std::size_t i) {
    return std::to_string(i) +
           printed(";%d.%02d;%d.5;", static_cast<int>(i / 100), static_cast<int>(random() % 16),
                   static_cast<int>(random() % 8)) +
           text_of(prose(6, random() % 30 + 1)).substr(0, 3) + "x\n";
  });
  const auto with = [&](char old, char replacement) {
    Data changed = clean;
    std::ranges::replace(changed, static_cast<std::uint8_t>(old), static_cast<std::uint8_t>(replacement));
    return changed;
  };
  const Data lone_surrogate{0x00, 0xD8};
  for (const Data& saved :
       {with('.', ','), with('\n', '\r'), as_utf16(clean, true), Data{0xFF, 0xFE} + as_utf16(clean, false),
        as_utf16(clean, false) + lone_surrogate + Data{1}}) {
    EXPECT_LE(bits_a_row(saved), 1.05 * bits_a_row(clean));
    EXPECT_LE(compressed(saved, Columns{}).size(), compressed(clean, Columns{}).size() * 105 / 100);
  }
}

TEST(TabsInATable, WinOverTheCommasOfItsLists) {
  const Data data = rows_of([](Random& random, std::size_t i) {
    return printed("chr1\t%d\tPL=%d,0,0,0,0,0,0\t%d\n", static_cast<int>(7 * i), static_cast<int>(random() % 4),
                   static_cast<int>(random() % 4));
  });
  EXPECT_LE(bits_a_row(data), 4.5);
}

TEST(AnIdentifierThatRecursSoon, IsPaidForOnceAcrossTemplates) {
  std::vector<std::string> open(8);
  const Data data = rows_of([&](Random& random, std::size_t i) {
    if (i % 4 == 0 || i < 8) open[i < 8 ? i : i / 4 % 8] = "blk_" + std::to_string(static_cast<std::int64_t>(random()));
    const std::string words = std::array{"opened", "has written", "now reads", "will close"}[random() % 4];
    return std::to_string(1000 + i) + " the worker " + words + " " + open[random() % std::min<std::size_t>(i + 1, 8)] +
           "\n";
  });
  EXPECT_LE(bits_a_row(data), (64.0 / 4 + 3 + 2) * 1.2);
}

TEST(AListOfHexadecimalNumbers, StaysTextWhereItRepeats) {
  const Data data = rows_of([](Random& random, std::size_t i) {
    std::string list;
    for (int k = 0; k < 8; ++k) list += std::array{"05D0 ", "005B ", "2329 ", "3F0A "}[random() % 4];
    return list + ";" + std::to_string(i) + "\n";
  });
  EXPECT_LE(bits_a_row(data), 16 * 3);  // As a number, it would take 128 bits.
}

TEST(RangesOfNetworks, CostOnlyTheirSizes) {
  std::uint64_t next = 1U << 24;
  const auto address = [](std::uint64_t n) {
    return std::to_string(n >> 24) + "." + std::to_string(n >> 16 & 255) + "." + std::to_string(n >> 8 & 255) + "." +
           std::to_string(n & 255);
  };
  const Data data = rows_of([&](Random& random, std::size_t) {
    const std::uint64_t start = std::exchange(next, next + (std::uint64_t{16} << random() % 16));
    return address(start) + "," + address(next - 1) + "\n";
  });
  EXPECT_LE(bits_a_row(data), 4 * 1.15);
}

TEST(SeriesThatTakeTurns, ArePredictedEachByItself) {
  std::array<std::uint64_t, 8> prices{10'000, 25'000, 70'000, 150'000, 330'000, 500'000, 710'000, 900'000};
  const Data data = rows_of([&](Random& random, std::size_t) {
    const std::size_t which = random() % prices.size();
    return std::string(3, static_cast<char>('A' + which)) + "," + std::to_string(prices[which] += 1 + random() % 16) +
           "\n";
  });
  EXPECT_LE(bits_a_row(data), (3 + 4) * 1.1);
}

TEST(ASortedList, PaysOnlyForWhatEachLineAdds) {
  Random random(1);
  std::vector<std::string> words(40);
  for (std::string& word : words) word = "/" + random_word(3 + random() % 8, 26, random);
  std::vector<std::string> names(kRows);
  for (std::string& name : names) {
    for (int depth = 0; depth < 3; ++depth) name += words[random() % words.size()];
    name += "\n";
  }
  std::ranges::sort(names);
  const Data data = rows_of([&](Random&, std::size_t i) { return names[i]; });
  EXPECT_LE(compressed(data).size(), compressed(data, LempelZiv{}).size() * 85 / 100);
}

TEST(JsonWhoseKeysAreData, SharesTheColumnsOfItsMembers) {
  const Data data = rows_of([](Random& random, std::size_t i) {
    return "\"" + random_word(6, 16, random) + R"(": {"size": )" + std::to_string(3 * i) + R"(, "mode": )" +
           std::to_string(random() % 4) + "},\n";
  });
  EXPECT_LE(bits_a_row(data), (24 + 2) * 1.6);
}

TEST(JsonThatIsADocument, IsGivenUpBeforeAnyColumnIsCoded) {
  const Data data = rows_of(
      [](Random& random, std::size_t) {
        return "{\"" + random_word(9, 26, random) +
               "\": \"some words that describe this member, as the schema of an interface has them\"},\n";
      },
      900);
  OwnWorkspace own(kernels::best_kernel());
  const ArenaVector<models::ColumnsModel> plans = models::ColumnsModel::plans_for({}, data, own.work);
  models::ColumnsModel plan = plans.at(0);
  ASSERT_EQ(plan.dialect.splitter, models::columns::Dialect::Splitter::json);
  NoChildren children;
  bitio::BackWriter out;
  EXPECT_THROW(static_cast<void>(plan.write({data, data.size(), own.work, children, out})), std::logic_error);
  plan.needs_templates = true;
  EXPECT_EQ(plan.write({data, data.size(), own.work, children, out}), std::nullopt);
}

TEST(TextOfVeryShortValues, IsCutIntoSegmentsAndComesBack) {
  const Data data =
      rows_of([](Random& random, std::size_t) { return std::to_string(10 + random() % 64) + "\n"; }, 690'000);
  EXPECT_LE(8.0 * static_cast<double>(checked_size(data, Columns{}, kernels::best_kernel())) / 690'000, 6.1);
}

TEST(AMaskedGrid, CostsLittleMoreThanItsValues) {
  const auto grid_with = [](auto value_at) {
    std::size_t i = 0;
    Random random(1);
    return numbers(4 * 400 * 400, 4, false, [&] {
      const auto x = static_cast<double>(i % 400);
      const auto y = static_cast<double>(i++ / 400);  // NOLINT(bugprone-integer-division)
      const double hundredths =
          std::round(28800 + 900 * std::sin(x / 90) * std::cos(y / 70)) + static_cast<double>(random() % 8);
      return std::bit_cast<std::uint32_t>(
          value_at(std::sin(x / 37) + std::cos(y / 23) > 0.5, static_cast<float>(hundredths / 100)));
    });
  };
  const std::size_t whole = compressed(grid_with([](bool, float value) { return value; })).size();
  for (const float fill : {std::numeric_limits<float>::quiet_NaN(), 1e20F, -9999.0F, 0.0F}) {
    const Data masked = grid_with([=](bool is_land, float value) { return is_land ? fill : value; });
    EXPECT_LE(checked_size(masked, Automatic{}, kernels::best_kernel()), whole) << fill;
  }
}

}  // namespace
}  // namespace huff::test
