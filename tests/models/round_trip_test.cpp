#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "support/by_plan.hpp"
#include "support/every_kernel.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace huff::test {
namespace {

HUFF_ON_EVERY_KERNEL(Models);

/// A model that does not pay is not used, so these tests also check that it was.
void expect_model(const std::string& name, const Data& data, const Method& method, const kernels::Kernel& kernel) {
  checked_size(data, method, kernel);
  EXPECT_THAT(methods_in(compressed(data, method, {&kernel})), testing::Each(testing::StartsWith(name))) << data.size();
}

/// Few distinct tuples of `order` bytes, and now and then one that must escape.
Data vocabulary(std::size_t size, std::size_t order) {
  const Data words = noise(40 * order, order);
  Random random(size);
  Data data;
  while (data.size() < size) {
    const bool is_rare = random() % 20 == 0;
    const std::size_t start = random() % 40 * order;
    for (std::size_t i = 0; i < order; ++i)
      data.push_back(is_rare ? static_cast<std::uint8_t>(random()) : words[start + i]);
  }
  return first(data, size);
}

TEST_P(Models, BlockSymbolsTakeEveryOrderAndLeftover) {
  for (int order = 2; order <= 8; ++order) {
    for (std::size_t leftover = 0; leftover < 8; ++leftover) {
      const Data data = vocabulary((3000UL << leftover) + leftover, static_cast<std::size_t>(order));
      expect_model("block " + std::to_string(order), data, BlockSymbols{order}, kernel());
    }
  }
}

TEST_P(Models, BlockSymbolsTakeOneTupleAndMoreThanFit) {
  expect_model("block 2", numbers(9000, 2, false, [] { return 0x1234; }), BlockSymbols{2}, kernel());
  Random random(1);
  const Data many = numbers(kMiB, 4, false, [&] { return random() % 50000 * 0x9E37'79B1; });
  expect_model("block 4", many, BlockSymbols{4}, kernel());
}

TEST_P(Models, RunLengthsTakeEveryModeOrderAndLeftover) {
  for (std::size_t leftover = 0; leftover <= 64; ++leftover) {
    const int order = static_cast<int>(1 + leftover % 8);
    expect_model("rle runs", runs(8192 + leftover, 10 + 9 * leftover), RunLengths{order}, kernel());
    expect_model("rle gaps", sparse(8192 + leftover, 20 + 9 * leftover), RunLengths{order}, kernel());
    Data bitmap = page(8192 + leftover, 1 + leftover / 8);
    if (leftover % 2 == 1) std::ranges::transform(bitmap, bitmap.begin(), std::bit_not<std::uint8_t>{});
    expect_model("rle bits", bitmap, RunLengths{order, true}, kernel());
  }
}

TEST_P(Models, RunsOfAnyLengthCostAFewBytes) {
  const Data data = Data{1} + Data(kMiB - 2, 0) + Data{0x80};
  EXPECT_LT(checked_size(data, RunLengths{}, kernel()), 50);
  EXPECT_LT(checked_size(data, RunLengths{.bits = true}, kernel()), 50);
}

TEST_P(Models, PlanesTakeEveryLayoutHeadAndLeftover) {
  for (const std::size_t width : {1UL, 2UL, 4UL, 8UL}) {
    for (std::size_t variant = 0; variant < 8 * width; ++variant) {
      const BytePlanes method{static_cast<int>(width), (variant & 1) != 0, (variant & 2) != 0, (variant & 4) != 0};
      const std::size_t size = 30000 + variant * 7 / 8;
      const Data body = method.delta || width == 1 ? walk(size, width, 1, method.big_endian)
                                                   : weights(size, width, method.big_endian);
      expect_model(width > 1 || method.delta ? "planes" : "", noise(variant / 8) + body, method, kernel());
    }
  }
}

TEST_P(Models, EveryMethodTakesAnyInput) {
  Random random(3);
  const std::vector<Data> kinds{noise(40000),    prose(40000),      runs(40000, 50),
                                page(40000, 30), walk(40000, 2, 2), Data(40000, 0xAA)};
  const std::vector<Method> methods = all_methods();
  for (std::size_t trial = 0; trial < 6 * methods.size(); ++trial) {
    const auto some = [&] {
      const Data& kind = kinds[random() % kinds.size()];
      return first(kind, trial < 100 ? trial / 8 : random() % 40000);
    };
    Data data = some();
    data = std::move(data) + some();
    checked_size(data, methods[trial % methods.size()], kernel());
  }
}

}  // namespace
}  // namespace huff::test
