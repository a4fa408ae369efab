#include "choice/encoder.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "support/kinds.hpp"
#include "support/structured.hpp"
#include "support/workspace.hpp"

namespace huff::test {
namespace {

struct ModelNoter final : choice::Framing {
  void prepend_header(Bytes /*block*/, models::Number model, std::size_t /*payload_size*/,
                      bitio::BackWriter& out) const override {
    out.prepend_byte(model);
  }
};

// To code every model's plan for noise takes four times as long, and gains nothing.
TEST(TheTrial, CodesNoRunnerUpThatIsExpectedToLoseToStoring) {
  Data pairs;  // Single bytes look like noise, and pairs would halve the size.
  for (const std::uint8_t byte : noise(50000)) pairs.insert(pairs.end(), 2, byte);
  const auto winner_with = [&](std::size_t threshold) {
    OwnWorkspace own;
    const choice::Range range{
        pairs, {{{models::kPlainBytes}, {models::TupleModel{2}, models::Bits::of_bytes(threshold)}}, own.work.arena}};
    bitio::BackWriter out;
    choice::Trial(models::level_of(kDefaultLevel), own.work, ModelNoter(), UINT64_MAX, out).prepend_blocks(range);
    return out.written()[0];
  };
  EXPECT_EQ(winner_with(pairs.size() - 100), models::TupleModel::kNumber);
  EXPECT_EQ(winner_with(pairs.size() + 100), models::StoredModel::kNumber);
}

/// How many times over the models code `data`.
double codings_of(const Data& data, int level) {
  const ModelNoter framing;
  choice::Encoder encoder(kernels::best_kernel(), framing);
  bitio::BackWriter out;
  const std::size_t piece = choice::piece_size(Automatic{level});
  for (std::size_t start = 0; start < data.size(); start += piece) {
    encoder.prepend(Bytes(data).subspan(start, std::min(piece, data.size() - start)), Automatic{level}, out);
  }
  return static_cast<double>(encoder.bytes_coded()) / static_cast<double>(data.size());
}

// A sample cannot rank the plans for data that takes less than a quarter of a bit a byte, so several may be coded.
TEST(UpToTheDefaultLevel, OrdinaryDataIsCodedAboutOnce) {
  for (const Kind& kind : kinds_of_input()) {
    const double most = kind.most_percent > 100.0 / 32 ? 1.15 : choice::kMostCodings;
    for (const std::size_t size : {kMiB, 3 * kMiB}) {
      const Data data = kind.make(size);
      for (const int level : {kFastestLevel, 3, kDefaultLevel}) {
        EXPECT_LE(codings_of(data, level), most) << kind << ", " << size << " bytes at level " << level;
      }
    }
  }
  EXPECT_LE(codings_of(first(kCsvForm.of(2000), 32 << 10), kDefaultLevel), 1.15);
}

TEST(TheTrial, StopsRetryingOnceItsLimitIsUsedUp) {
  const Data text = prose(50000);
  const auto retried_with = [&](std::uint64_t limit) {
    OwnWorkspace own;
    const choice::Range range{text, ArenaVector<choice::Candidate>(10, {models::kPlainBytes}, own.work.arena)};
    bitio::BackWriter out;
    const ModelNoter framing;
    choice::Trial trial(models::level_of(kDefaultLevel), own.work, framing, limit, out);
    trial.prepend_blocks(range);
    return trial.bytes_retried();
  };
  EXPECT_EQ(retried_with(UINT64_MAX), 9 * text.size());
  EXPECT_EQ(retried_with(3 * text.size() + 1), 3 * text.size());
}

}  // namespace
}  // namespace huff::test
