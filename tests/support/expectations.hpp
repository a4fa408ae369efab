#pragma once

#include <gmock/gmock.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "huff/error.hpp"
#include "reference/decoder.hpp"
#include "support/by_hand.hpp"
#include "support/in_memory.hpp"

namespace huff::test {

/// Both the product and the reference decoder refuse `file`, and the product says why.
inline void expect_refusal(const Data& file, Error::Kind kind, const std::string& words,
                           const container::Engine& engine = {}) {
  EXPECT_FALSE(reference::decode(file)) << words;
  try {
    decompressed(file, engine);
    ADD_FAILURE() << "accepted, in spite of: " << words;
  } catch (const Error& error) {
    EXPECT_EQ(error.kind(), kind) << error.what();
    EXPECT_THAT(error.what(), testing::HasSubstr(words));
  }
}

/// The same for a well-formed frame around a block of `size` bytes with a bad payload.
inline void expect_bad_payload(std::uint8_t model, std::size_t size, const Data& payload, const std::string& words) {
  expect_refusal(by_hand::frame(by_hand::block(model, Data(size), payload), size), Error::Kind::damaged, words);
}

/// Returns the size of the file, once the kernel has written the scalar kernel's bytes and both decoders have read
/// them.
inline std::size_t checked_size(const Data& data, const Method& method, const kernels::Kernel& kernel) {
  const Data file = compressed(data, method, {&kernel});
  EXPECT_TRUE(decompressed(file, {&kernel}) == data) << data.size() << " bytes";
  const kernels::Kernel* scalar = kernels::all_kernels().front();
  if (&kernel == scalar) {
    EXPECT_TRUE(reference::decode(file) == data) << data.size() << " bytes";
  } else {
    EXPECT_TRUE(file == compressed(data, method, {scalar})) << data.size() << " bytes";
  }
  EXPECT_LE(file.size(), data.size() + 28 + data.size() / 10000);
  return file.size();
}

}  // namespace huff::test
