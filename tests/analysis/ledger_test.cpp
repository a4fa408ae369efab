#include "analysis/ledger.hpp"

#include <gmock/gmock.h>

#include <utility>
#include <vector>

#include "support/in_memory.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

analysis::Ledger ledger_of(const Data& data, const Method& method) {
  const Data file = compressed(data, method);
  analysis::Bookkeeper bookkeeper;
  decompressed(file, {.audit = &bookkeeper});
  return bookkeeper.ledger(file.size());
}

TEST(Ledger, OfTheWorkedExampleIsAsTheSpecificationShows) {
  // 20 a, 8 b, 8 r, 4 c, 4 d and 3 spaces: an entropy of 105.9 bits, in 108 bits of codewords.
  EXPECT_THAT(ledger_of(data_of("abracadabra abracadabra abracadabra abracadabra"), PlainBytes{}),
              testing::FieldsAre(13, 1, 10, 35));
}

TEST(Ledger, ChargesRawStorageAsRedundancy) {
  EXPECT_THAT(ledger_of(data_of("abababab"), PlainBytes{}), testing::FieldsAre(1, 7, 0, 28));
}

TEST(Ledger, LeavesLittleToFramingUnderAnyModel) {
  const std::vector<std::pair<Data, Method>> cases{{prose(kMiB), BlockSymbols{5}},
                                                   {page(kMiB, 1), RunLengths{2, true}},
                                                   {runs(kMiB, 400), RunLengths{}},
                                                   {weights(kMiB + 3, 4), BytePlanes{4, true}}};
  for (const auto& [data, method] : cases) {
    const analysis::Ledger ledger = ledger_of(data, method);
    EXPECT_GT(ledger.tables, 0);
    EXPECT_THAT(ledger.framing, testing::AllOf(testing::Gt(28), testing::Lt(100 + ledger.entropy / 200)))
        << method.index();
  }
}

}  // namespace
}  // namespace huff::test
