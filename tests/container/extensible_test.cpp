// Extensible blocks let a release tell a child of a newer model from damage.
#include <cstddef>
#include <cstdint>

#include "support/by_copy.hpp"
#include "support/expectations.hpp"

namespace huff::test {
namespace {

constexpr std::uint8_t kFutureModel = 200;

Data zeros_as_child(std::uint8_t model) { return Data{model, 100} + by_hand::sized(by_hand::constant_stream(100, 0)); }

/// 100 zeros by `inner`, which is machine code unless the test says otherwise.
Data extensible_file(std::uint8_t child_model, std::uint8_t inner = 8) {
  return by_hand::frame(by_hand::checked_block(12, Data(100), Data{inner, 0} + zeros_as_child(child_model)), 100);
}

/// 100 zeros as a child, and a copy of them.
Data far_file(std::uint8_t model, std::uint8_t child_model) {
  const by_hand::FarBlock block{Data(200), 0, {{100, 100, 100}}, 24, model};
  return by_hand::frame(block.with(block.head() + zeros_as_child(child_model) + block.list()), 200);
}

void expect_listing_to_refuse(const Data& file, Error::Kind kind) {
  try {
    methods_in(file);
    ADD_FAILURE() << "it was listed";
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind) << error.what();
  }
}

TEST(AnExtensibleBlock, MayHoldTheModelsOfEarlierReleases) {
  EXPECT_EQ(decompressed(extensible_file(2)), Data(100));
  EXPECT_EQ(reference::decode(extensible_file(2)), Data(100));
  EXPECT_EQ(decompressed(far_file(13, 2)), Data(200));
  EXPECT_EQ(reference::decode(far_file(13, 2)), Data(200));
  EXPECT_THAT(methods_in(extensible_file(2)), testing::ElementsAre("x86 code: bytes"));
  EXPECT_THAT(methods_in(far_file(13, 2)), testing::ElementsAre("far copies: bytes"));
}

TEST(AnExtensibleBlock, WithAnUnknownModelAtAnyDepthIsNewer) {
  for (const Data& file :
       {extensible_file(2, kFutureModel), extensible_file(kFutureModel), far_file(13, kFutureModel)}) {
    expect_refusal(file, Error::Kind::too_new, "made by a newer huff: block 1 (at byte 5) uses model 200");
    expect_listing_to_refuse(file, Error::Kind::too_new);
  }
}

TEST(AnExtensibleBlock, WithAnyDamagedByteOfItsPayloadIsDamagedAndNeverNewer) {
  for (const Data& whole : {extensible_file(2), far_file(13, 2)}) {
    for (std::size_t at = 5 + 14; at < whole.size() - 9; ++at) {
      Data file = whole;
      file[at] ^= 0x80;
      expect_refusal(file, Error::Kind::damaged, "checksum mismatch");
    }
  }
  Data file = extensible_file(2);
  file[5 + 14 + 4] = kFutureModel;
  expect_listing_to_refuse(file, Error::Kind::damaged);
}

TEST(AnExtensibleBlock, HoldsNoBlockOfTheFrame) {
  for (const std::uint8_t model : Data{0, 10, 11, 12, 13}) {
    expect_refusal(extensible_file(2, model), Error::Kind::damaged, "unknown model");
    expect_refusal(extensible_file(model), Error::Kind::damaged, "unknown model");
    expect_refusal(far_file(13, model), Error::Kind::damaged, "unknown model");
  }
}

TEST(AnyOtherBlock, WithAnUnknownChildIsDamaged) {
  const Data plain = by_hand::frame(by_hand::block(8, Data(100), Data{0} + zeros_as_child(kFutureModel)), 100);
  for (const Data& file : {plain, far_file(10, kFutureModel)}) {
    expect_refusal(file, Error::Kind::damaged, "unknown model");
    expect_listing_to_refuse(file, Error::Kind::damaged);
  }
}

}  // namespace
}  // namespace huff::test
