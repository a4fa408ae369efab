#include "platform/pages.hpp"

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <span>
#include <string>

#include "huff/huff.hpp"
#include "support/data.hpp"

namespace huff::test {
namespace {

/// How many mappings of this process are advised to have huge pages.
int advised_mappings() {
  std::ifstream smaps("/proc/self/smaps");
  int count = 0;
  for (std::string line; std::getline(smaps, line);) {
    count += line.starts_with("VmFlags:") && line.find(" hg") != std::string::npos;
  }
  return count;
}

TEST(Pages, StartOnACacheLineAndHoldWhatWasAsked) {
  for (const std::size_t size : {std::size_t{0}, std::size_t{65}, kMiB / 2, 3 * kMiB + 1}) {
    const platform::Pages pages(size);
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(pages.start()) % 64, 0U);
    ASSERT_GE(pages.size(), size);
    std::memset(pages.start(), 1, pages.size());
  }
}

TEST(Pages, LeaveNoAdviceOnTheCallersHeap) {
  const int before = advised_mappings();
  if (const platform::Pages large(4 * kMiB); advised_mappings() == before) {
    GTEST_SKIP() << "this system shows no advice to use huge pages";
  }
  // Once a large allocation has been freed, glibc serves the next from the heap. So one round is not enough.
  const Data data = skewed(3 * kMiB);
  for (int round = 0; round < 3; ++round) {
    EXPECT_EQ(decompress(compress(std::as_bytes(std::span(data)), {BytePlanes{}})).size(), data.size());
  }
  EXPECT_EQ(advised_mappings(), before);
}

}  // namespace
}  // namespace huff::test
