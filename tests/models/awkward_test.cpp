// Whatever the encoder makes of an awkward input, the input comes back. A seed settles the input and the options.
#include "support/awkward.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "huff/huff.hpp"
#include "reference/decoder.hpp"
#include "support/by_plan.hpp"
#include "support/in_memory.hpp"

namespace huff::test {
namespace {

Data awkward_recipe(std::uint64_t seed) { return noise(awkward::kLongestRecipe, seed); }

const kernels::Kernel* some_kernel(awkward::Dice& dice) {
  const kernels::Kernel* const kernel = kernels::all_kernels()[dice.below(kernels::all_kernels().size())];
  return kernel->is_supported() ? kernel : &kernels::best_kernel();
}

/// Each alternative of Method is as likely as any other, however many settings it has.
Method some_named_method(int highest_level, awkward::Dice& dice) {
  const std::size_t alternative = 1 + dice.below(std::variant_size_v<Method> - 1);
  std::vector<Method> methods = all_methods();
  std::erase_if(methods, [&](const Method& method) {
    return method.index() != alternative || models::level_of(method).number > highest_level;
  });
  return methods[dice.below(methods.size())];
}

/// Verification is off, since it would store a wrong block and so hide it.
void expect_to_come_back(const Data& data, container::Settings settings, awkward::Dice& dice) {
  constexpr std::size_t kMostForTheReference = 100'000;
  settings.verify = false;
  const Data file = compressed_with(settings, DataSource(data), {some_kernel(dice)});
  EXPECT_LE(file.size(), compress_bound(data.size(), {.rsyncable = settings.rsyncable}));
  EXPECT_TRUE(decompressed(file, {some_kernel(dice)}) == data);
  EXPECT_TRUE(data.size() > kMostForTheReference || reference::decode(file) == data);
}

/// Columns and prediction have the most special cases, and the automatic choice drops their result unless it wins.
void check_methods(const Data& data, int level, awkward::Dice& dice) {
  expect_to_come_back(data, {.method = Automatic{level}, .rsyncable = dice.once_in(8)}, dice);
  expect_to_come_back(data, {Columns{level}}, dice);
  expect_to_come_back(data, {Prediction{level}}, dice);
  expect_to_come_back(data, {some_named_method(std::max(level, kDefaultLevel), dice)}, dice);
}

// The build defines this along with any sanitizer, which makes a seed take over ten times as long.
#ifdef _GLIBCXX_ASSERTIONS
constexpr std::uint64_t kSeedStep = 3;
#else
constexpr std::uint64_t kSeedStep = 1;
#endif

struct AwkwardSeeds {
  std::uint64_t first;
  std::uint64_t count;
  std::size_t least_size;
  std::size_t most_size;
  int highest_level = kBestLevel;
};

void check_seeds(const AwkwardSeeds& seeds) {
  for (std::uint64_t seed = seeds.first; seed < seeds.first + seeds.count && !testing::Test::HasFailure();
       seed += kSeedStep) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    std::cout << seed << ' ' << std::flush;  // A crash prints no trace.
    awkward::Dice dice(seed);
    const std::size_t size = seeds.least_size + dice.below(seeds.most_size - seeds.least_size);
    const int level = kFastestLevel + static_cast<int>(dice.below(static_cast<std::size_t>(seeds.highest_level)));
    EXPECT_NO_THROW(check_methods(awkward_input(awkward_recipe(seed), size), level, dice));
  }
  std::cout << '\n';
}

TEST(AwkwardInput, ComesBackIfItIsTiny) { check_seeds({0, 500, 0, 3000}); }
TEST(AwkwardInput, ComesBackIfItIsSmall) { check_seeds({1000, 400, 3000, 50'000}); }
TEST(AwkwardInput, ComesBackIfItIsSurveyed) { check_seeds({2000, 30, 250'000, 500'000}); }
TEST(AwkwardInput, ComesBackIfItHasSeveralPieces) { check_seeds({3000, 16, 2 * kMiB, 4 * kMiB, kDefaultLevel}); }

// Otherwise the tests above would pass for little reason.
TEST(AwkwardInput, MakesTheEncoderChooseEveryModel) {
  std::set<std::string> chosen;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    for (const std::string& method :
         methods_in(compressed(awkward_input(awkward_recipe(seed), 40'000), Automatic{7}))) {
      chosen.insert(method.substr(0, method.find_first_of(" :")));
    }
  }
  EXPECT_THAT(chosen, testing::IsSupersetOf(
                          {"bytes", "block", "rle", "planes", "lz", "predict", "columns", "x86", "x86-64", "arm64"}));
}

TEST(AwkwardInput, IsTheSameEverywhereAndNeverTooLarge) {
  std::uint64_t digest = 0;
  for (std::size_t seed = 0; seed < 600; ++seed) {
    const std::size_t size = seed % 3 == 0 ? seed / 3 : 4000;
    const Data data = awkward_input(first(awkward_recipe(seed), seed), size);
    EXPECT_LE(data.size(), size) << seed;
    for (const std::uint8_t byte : data) digest = awkward::scrambled(digest + byte + 1);
  }
  EXPECT_EQ(digest,
            8861813059875158079U);  // GCC and Clang agree on it, though they evaluate arguments in opposite orders.
}

TEST(AwkwardInput, KeepsOtherSectionsWhenADecisionChanges) {
  // Two sections of equal size. With zeros for decisions, they are tables that are neither edited nor shortened.
  constexpr std::size_t kKindOfFirstSection = 9;
  Data recipe = Data{7, 5} + Data(2 * awkward::kSectionDecisions);
  const Data before = awkward_input(recipe, 2000);
  for (std::uint8_t kind = 4; kind < 26; ++kind) {
    recipe[kKindOfFirstSection] = kind;
    const Data after = awkward_input(recipe, 2000);
    EXPECT_NE(first(after, 1000), first(before, 1000)) << int{kind};
    EXPECT_EQ(slice(after, 1000, 1000), slice(before, 1000, 1000)) << int{kind};
  }
}

}  // namespace
}  // namespace huff::test
