// The splitter for the pages of SQLite. The expected sizes come from the generator's entropy.
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>

#include "support/database.hpp"
#include "support/expectations.hpp"

namespace huff::test {
namespace {

constexpr std::size_t kOrders = 20000;
constexpr std::size_t kInformation = kOrders * 15 / 8;

std::size_t size_of(const Data& data, const Method& method = Automatic{}) {
  return checked_size(data, method, kernels::best_kernel());
}

TEST(ADatabase, CostsLittleMoreThanItsValuesWhateverItsPages) {
  for (const std::size_t page_size : {512U, 4096U, 32768U}) {
    for (const bool is_index : {false, true}) {
      // Each page has a header, and its pointers and rowids start afresh.
      const Data file = database::orders(kOrders, page_size, is_index);
      EXPECT_LE(size_of(file, Columns{}), kInformation * 12 / 10 + 14 * file.size() / page_size)
          << page_size << ' ' << is_index;
    }
  }
}

TEST(ADatabase, IsSplitFromTheSameLevelAsText) {
  const Data file = database::orders(kOrders);
  EXPECT_THAT(methods_in(compressed(file, Automatic{3})), testing::Each(testing::Not(testing::StartsWith("columns"))));
  EXPECT_THAT(methods_in(compressed(file, Automatic{4})), testing::ElementsAre(testing::StartsWith("columns")));
}

TEST(ADatabase, IsFoundAtAnyOffsetAndWithoutItsEnds) {
  const Data file = database::orders(kOrders);
  const std::size_t most = size_of(file) * 105 / 100;
  EXPECT_LE(size_of(Data(1537) + file + Data(9000)), most);
  EXPECT_LE(size_of(slice(file, 5001, file.size() - 7000)), most);
}

TEST(TablesThatTakeTurns, KeepColumnsOfTheirOwn) {
  const Data table = database::orders(kOrders);
  Random random(1);
  database::Pages names(4096, false);
  const std::string words = text_of(prose(320));
  while (names.size() < table.size())
    names.add(
        {words.substr(static_cast<std::size_t>(random() % 16) * 20, 20), static_cast<std::int64_t>(random() % 4) + 5});
  const Data other = names.finish();
  Data mixed;
  for (std::size_t at = 0; at < table.size(); at += 4096)
    mixed = std::move(mixed) + slice(table, at, 4096) + slice(other, at, 4096);
  EXPECT_LE(size_of(mixed), (size_of(table) + size_of(other)) * 105 / 100);
}

TEST(TheTypesSizesAndPointersOfRecords, FollowFromTheirValues) {
  // Each row holds 4 bits in each of four strings, and 2 in a number that is null, 0, 1 or 200.
  constexpr std::size_t kRows = 20000;
  for (const bool is_index : {false, true}) {
    Random random(1);
    database::Pages pages(4096, is_index);
    const auto string = [&](char letter) {
      return std::string(1 + 3 * static_cast<std::size_t>(random() % 16), letter);
    };
    for (std::size_t row = 0; row < kRows; ++row) {
      const std::array<database::Field, 4> numbers{std::monostate{}, 0, 1, 200};
      pages.add({string('a'), string('b'), numbers.at(random() % 4), string('c'), string('d')});
    }
    const Data file = pages.finish();
    EXPECT_LE(size_of(file, Columns{}), kRows * 18 / 8 * 105 / 100 + 14 * file.size() / 4096) << is_index;
  }
}

TEST(RecordsThatOverflow, AreSplitAsFarAsTheirPagesHoldThem) {
  Random random(1);
  database::Pages pages(1024, false);
  for (std::int64_t row = 0; row < 8000; ++row)
    pages.add({1000 * row, std::string(row % 200 == 0 ? 3000 : 10, 'x'), static_cast<std::int64_t>(random() % 4) + 5});
  const Data file = pages.finish();
  EXPECT_LE(size_of(file), compressed(file, LempelZiv{}).size() / 3);
}

TEST(DamagedPages, ComeBack) {
  const Data whole = database::orders(1500, 512);
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    Data file = whole;
    for (int i = 0; i < 100; ++i) {
      const std::size_t page = 512 * static_cast<std::size_t>(random() % (file.size() / 512));
      file[page + random() % (i % 2 == 0 ? 40 : 512)] = static_cast<std::uint8_t>(i % 3 == 0   ? random()
                                                                                  : i % 3 == 1 ? 0xFF
                                                                                               : random() % 3);
    }
    size_of(first(file, file.size() - seed), Columns{});
  }
}

}  // namespace
}  // namespace huff::test
