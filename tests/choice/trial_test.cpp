#include "choice/trial.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>

#include "support/data.hpp"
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
    choice::Range range{pairs, {{models::kPlainBytes}, {models::TupleModel{2}, models::Bits::of_bytes(threshold)}}};
    bitio::BackWriter out;
    choice::Trial(models::level_of(kDefaultLevel), own.work, ModelNoter(), out).prepend_blocks(range);
    return out.written()[0];
  };
  EXPECT_EQ(winner_with(pairs.size() - 100), models::TupleModel::kNumber);
  EXPECT_EQ(winner_with(pairs.size() + 100), models::StoredModel::kNumber);
}

}  // namespace
}  // namespace huff::test
